import { LRUCache } from 'lru-cache';
import { erc721Abi, type PublicClient, zeroAddress } from 'viem';
import type { Address, Network } from '../../1-base/network/types';
import { blocksAt, timeOfBlock } from '../../2-clients/chain/block-time';
import { LOG_WINDOW, type LogQuery, lastBlocks, readLogs, readRecentLogs } from '../../2-clients/chain/logs';
import { fetchCollectTimes } from '../../2-clients/lens/collect-times';
import { idsHeld, totalBalance } from './tokens';

type Mint = { id: bigint; block: bigint };

/** What `hasCollectedSince` looks for. `holders` are the Lens account and then, if it is asking, its owner's wallet. */
export type CollectedSince = { post: string; contract: Address; holders: Address[]; since: number };

const MAX_MINTS_ASKED = 10;

/** When a token was minted never changes. Who has it is read anew each time. */
const knownMints = new LRUCache<string, Mint[]>({ max: 10_000 });

/**
 * Whether a token of a post that was minted to one of the holders since a time is still with one of them.
 * The chain decides. Lens's API only says where in the chain to look, so no period is searched from end to end.
 */
export async function hasCollectedSince(
  network: Network,
  chain: PublicClient,
  { post, contract, holders, since }: CollectedSince,
): Promise<boolean> {
  const key = `${chain.uid} ${contract} ${holders}`;
  const readMints: LogQuery<Mint> = async (range) => {
    const logs = await chain.getContractEvents({
      address: contract,
      abi: erc721Abi,
      eventName: 'Transfer',
      args: { from: zeroAddress, to: holders },
      strict: true,
      ...range,
    });
    return logs.map(({ args, blockNumber }) => ({ id: args.tokenId, block: blockNumber }));
  };
  async function opens(mints: Mint[]): Promise<boolean> {
    const latest = mints.slice(-MAX_MINTS_ASKED);
    const ids = latest.map(({ id }) => id);
    const held = await idsHeld(chain, { contract, standard: 'ERC-721' }, ids, holders);
    const newest = latest.findLast(({ id }) => held.includes(id));
    if (!newest || (await timeOfBlock(chain, newest.block)) < since) return false;
    knownMints.set(key, [newest]);
    return true;
  }

  const [balance, head] = await Promise.all([totalBalance(chain, contract, holders), chain.getBlockNumber()]);
  if (balance === 0n) return false;
  if (await opens(knownMints.get(key) ?? [])) return true;

  // Lens's API may not have the newest collects yet.
  const newest = lastBlocks(head, LOG_WINDOW);
  if (await opens(await readLogs(readMints, newest))) return true;
  if (newest.fromBlock === 0n || (await timeOfBlock(chain, newest.fromBlock)) < since) return false;

  const [account = zeroAddress, ...wallets] = holders;
  for (const time of await fetchCollectTimes(network, post, account, since)) {
    const { fromBlock, toBlock } = await blocksAt(chain, head, time);
    // A window more, in case Lens's time is later than the block's.
    if (await opens(await readLogs(readMints, lastBlocks(toBlock, toBlock - fromBlock + 1n + LOG_WINDOW))))
      return true;
  }
  // Lens does not list a wallet that collected without an account.
  if ((await totalBalance(chain, contract, wallets)) === 0n) return false;
  return opens((await readRecentLogs(readMints, head)).logs);
}
