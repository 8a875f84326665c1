import { BaseError, RpcRequestError } from 'viem';
import type { Network } from '../network/types';
import { chainReader } from './client';
import type { BlockRange } from './send-once';

const MOST_HALVINGS = 16;

/** Nodes cap a query's blocks or results, and have no common code for saying so. */
const mayBeTooWide = (error: unknown): boolean =>
  error instanceof BaseError && error.walk((cause) => cause instanceof RpcRequestError) !== null;

/** Reads a range of blocks in order, in halves where the node refuses the whole. */
export async function readInHalves<Log>(
  read: (range: BlockRange) => Promise<Log[]>,
  { fromBlock, toBlock }: BlockRange,
  halvingsLeft = MOST_HALVINGS,
): Promise<Log[]> {
  try {
    return await read({ fromBlock, toBlock });
  } catch (error) {
    if (fromBlock === toBlock || halvingsLeft === 0 || !mayBeTooWide(error)) throw error;
    const middle = (fromBlock + toBlock) / 2n;
    const earlier = await readInHalves(read, { fromBlock, toBlock: middle }, halvingsLeft - 1);
    return earlier.concat(await readInHalves(read, { fromBlock: middle + 1n, toBlock }, halvingsLeft - 1));
  }
}

/** Every log that `read` matches, from the first block, or `since`, to the latest. */
export async function fetchAllLogs<Log>(
  network: Network,
  read: (range: BlockRange) => Promise<Log[]>,
  since = 0n,
): Promise<Log[]> {
  const toBlock = await chainReader(network).getBlockNumber();
  return readInHalves(read, { fromBlock: since < toBlock ? since : toBlock, toBlock });
}
