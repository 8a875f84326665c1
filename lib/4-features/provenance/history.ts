import { commitRegistryAbi } from '../../../contracts/artifacts.generated';
import type { Network } from '../../1-base/network/types';
import { chainReader } from '../../2-clients/chain/client';
import type { Commit } from '../../2-clients/chain/commit-registry';
import { withChainErrors } from '../../2-clients/chain/errors';

const COMMITS_PER_PAGE = 20;

/** A commit in a CID's history. `position` counts from 1 through the whole history. */
export type ListedCommit = Omit<Commit, 'metadataCid'> & { position: number };

/** One page of a CID's commits. */
export type History = { commits: ListedCommit[]; total: number; page: number; pages: number };

/** The block of every commit, oldest first. A block repeats if it holds several. */
async function listBlocks(network: Network, spellings: string[]): Promise<number[]> {
  const lists = spellings.map((assetCid) =>
    chainReader(network).readContract({
      address: network.contracts.commitRegistry,
      abi: commitRegistryAbi,
      functionName: 'getCommits',
      args: [assetCid],
    }),
  );
  return (await Promise.all(lists))
    .flat()
    .map(Number)
    .sort((a, b) => a - b);
}

async function readBlock(
  network: Network,
  spellings: string[],
  block: number,
  before: number,
): Promise<ListedCommit[]> {
  const reader = chainReader(network);
  const { hash, timestamp } = await reader.getBlock({ blockNumber: BigInt(block) });
  // By hash, so that the logs and the time are of one block even if the chain reorganises meanwhile.
  const logs = await reader.getContractEvents({
    address: network.contracts.commitRegistry,
    abi: commitRegistryAbi,
    eventName: 'Commit',
    args: { assetCid: spellings },
    blockHash: hash,
    strict: true,
  });
  return logs.map((log, index) => ({
    position: before + index + 1,
    recorder: log.args.recorder,
    block,
    transaction: log.transactionHash,
    logIndex: log.logIndex,
    time: new Date(Number(timestamp) * 1000).toISOString(),
  }));
}

/**
 * One page of every commit, oldest first; a page that does not exist gives the nearest that does.
 * Each log query covers one block, which suits any node's range limit. Nothing is cached, so a commit
 * that the chain has dropped is gone from the next reading.
 */
export async function fetchHistory(network: Network, spellings: string[], wanted = 1): Promise<History> {
  const blocks = await withChainErrors(listBlocks(network, spellings));
  const pages = Math.max(1, Math.ceil(blocks.length / COMMITS_PER_PAGE));
  const page = Math.min(pages, Math.max(1, Math.floor(wanted) || 1));
  const [from, to] = [(page - 1) * COMMITS_PER_PAGE, page * COMMITS_PER_PAGE];
  const reads = [...new Set(blocks.slice(from, to))].map((block) =>
    readBlock(network, spellings, block, blocks.indexOf(block)),
  );
  const commits = (await withChainErrors(Promise.all(reads))).flat();
  return {
    commits: commits.filter(({ position }) => position > from && position <= to),
    total: blocks.length,
    page,
    pages,
  };
}
