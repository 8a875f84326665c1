import { z } from 'zod';
import { commitRegistryAbi } from '../../../contracts/artifacts.generated';
import type { Address, Hash, Network } from '../../1-base/network/types';
import { chainReader } from './client';
import { withChainErrors } from './errors';

/** What a track commits: its master, and the metadata that describes it. */
export type Claim = { assetCid: string; metadataCid: string; metadataUri: string };

/** One record in the commit registry: who committed a file, and in which block. */
export type Commit = {
  recorder: Address;
  /** Null when the commit was not written in our format. */
  metadataCid: string | null;
  metadataUri?: string;
  block: number;
  transaction: Hash;
  logIndex: number;
  /** ISO 8601. */
  time: string;
};

/**
 * The data that a commit logs.
 * Logs keep only the hash of an indexed string, so the asset's CID is repeated in the data.
 */
export const encodeCommitData = (claim: Claim): string => JSON.stringify({ version: 1, ...claim });

const CommitData = z.object({
  metadataCid: z.string().regex(/^b[a-z2-7]{58}$/),
  metadataUri: z.string().max(2048).optional().catch(undefined),
});

function metadataIn(commitData: string): Pick<Commit, 'metadataCid' | 'metadataUri'> {
  try {
    return CommitData.parse(JSON.parse(commitData));
  } catch {
    return { metadataCid: null };
  }
}

/** Anyone can commit any CID, so a history is bounded: its oldest blocks and its newest. */
const OLDEST_BLOCKS = 50;
const NEWEST_BLOCKS = 50;
const COMMITS_PER_BLOCK = 20;

async function readBlock(network: Network, assetCid: string, blockNumber: bigint): Promise<Commit[]> {
  const reader = chainReader(network);
  const [logs, block] = await Promise.all([
    reader.getContractEvents({
      address: network.contracts.commitRegistry,
      abi: commitRegistryAbi,
      eventName: 'Commit',
      args: { assetCid },
      fromBlock: blockNumber,
      toBlock: blockNumber,
      strict: true,
    }),
    reader.getBlock({ blockNumber }),
  ]);
  return logs.slice(0, COMMITS_PER_BLOCK).map((log) => ({
    recorder: log.args.recorder,
    ...metadataIn(log.args.commitData),
    block: Number(blockNumber),
    transaction: log.transactionHash,
    logIndex: log.logIndex,
    time: new Date(Number(block.timestamp) * 1000).toISOString(),
  }));
}

/** A file's commits. Oldest first. Logs are read one block at a time, which suits every node's range limit. */
export async function fetchCommits(network: Network, assetCid: string): Promise<Commit[]> {
  const listed = await withChainErrors(
    chainReader(network).readContract({
      address: network.contracts.commitRegistry,
      abi: commitRegistryAbi,
      functionName: 'getCommits',
      args: [assetCid],
    }),
  );
  const blocks = new Set([...listed.slice(0, OLDEST_BLOCKS), ...listed.slice(-NEWEST_BLOCKS)]);
  const commits = await withChainErrors(
    Promise.all([...blocks].map((block) => readBlock(network, assetCid, block))),
  );
  return commits.flat();
}
