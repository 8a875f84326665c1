import { BaseError, RpcRequestError } from 'viem';

/** One `eth_getLogs`, with everything but its range filled in. */
export type LogQuery<Log> = (range: BlockRange) => Promise<Log[]>;

/** The blocks that most hosted nodes let one query span. */
export const LOG_WINDOW = 10_000n;

/** As many as one JSON-RPC batch holds. */
const CONCURRENT_WINDOWS = 20n;
const MAX_HALVINGS = 14;
/** Down to 625 blocks. Under a lower cap, the number of queries would not be small. */
const MAX_RECENT_HALVINGS = 4;
const WIDENING = 10n;

/** Nodes cap a query's blocks or results, and have no common code for saying so. */
const mayBeTooWide = (error: unknown): boolean =>
  error instanceof BaseError && error.walk((cause) => cause instanceof RpcRequestError) !== null;

/** Undefined if the node refuses the range. */
const unlessRefused = <Log>(read: LogQuery<Log>, range: BlockRange): Promise<Log[] | undefined> =>
  read(range).catch((error) => (mayBeTooWide(error) ? undefined : Promise.reject(error)));

const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);

/** The last `count` blocks up to `toBlock`, or as many as there are. */
export const lastBlocks = (toBlock: bigint, count: bigint): BlockRange => ({
  fromBlock: toBlock - min(toBlock, count - 1n),
  toBlock,
});

async function readInHalves<Log>(
  read: LogQuery<Log>,
  range: BlockRange,
  halvingsLeft: number,
): Promise<Log[]> {
  const { fromBlock, toBlock } = range;
  if (fromBlock === toBlock || halvingsLeft === 0) return read(range);
  const whole = await unlessRefused(read, range);
  if (whole) return whole;
  const middle = (fromBlock + toBlock) / 2n;
  const earlier = await readInHalves(read, { fromBlock, toBlock: middle }, halvingsLeft - 1);
  return earlier.concat(await readInHalves(read, { fromBlock: middle + 1n, toBlock }, halvingsLeft - 1));
}

async function readInWindows<Log>(read: LogQuery<Log>, range: BlockRange, halvings: number): Promise<Log[]> {
  const parts: Log[][] = [];
  for (let fromBlock = range.fromBlock; fromBlock <= range.toBlock; ) {
    const batch: Promise<Log[]>[] = [];
    for (; fromBlock <= range.toBlock && batch.length < CONCURRENT_WINDOWS; fromBlock += LOG_WINDOW) {
      const toBlock = min(range.toBlock, fromBlock + LOG_WINDOW - 1n);
      batch.push(readInHalves(read, { fromBlock, toBlock }, halvings));
    }
    parts.push(...(await Promise.all(batch)));
  }
  return parts.flat();
}

/** Every log in a range, in order, whatever the node's cap. Behind a cap, the cost follows the range's length. */
export async function readLogs<Log>(read: LogQuery<Log>, range: BlockRange): Promise<Log[]> {
  const isWide = range.toBlock - range.fromBlock >= LOG_WINDOW;
  return (isWide && (await unlessRefused(read, range))) || readInWindows(read, range, MAX_HALVINGS);
}

/**
 * The logs from `head` back, as far as a fixed number of queries reaches: to `floor` on a node that allows
 * wide ranges, and about 200,000 blocks on one that does not. They are in order, and start at `fromBlock`.
 */
export async function readRecentLogs<Log>(
  read: LogQuery<Log>,
  head: bigint,
  floor = 0n,
): Promise<{ logs: Log[]; fromBlock: bigint }> {
  let logs: Log[] = [];
  let fromBlock = head + 1n;
  const before = (count: bigint): BlockRange => lastBlocks(fromBlock - 1n, min(count, fromBlock - floor));
  for (let count = LOG_WINDOW; fromBlock > floor; count *= WIDENING) {
    const range = before(count);
    const found = await unlessRefused(read, range);
    if (!found) {
      const rest = before(LOG_WINDOW * CONCURRENT_WINDOWS);
      return {
        logs: (await readInWindows(read, rest, MAX_RECENT_HALVINGS)).concat(logs),
        fromBlock: rest.fromBlock,
      };
    }
    [logs, fromBlock] = [found.concat(logs), range.fromBlock];
  }
  return { logs, fromBlock };
}

export type BlockRange = { fromBlock: bigint; toBlock: bigint };
