import { desc, gt, lt, sql } from 'drizzle-orm';
import { BlockNotFoundError } from 'viem';
import { mediaRegistryAbi } from '../../../../contracts/artifacts.generated';
import type { Address, Network } from '../../../1-base/network/types';
import { chainReader } from '../../../2-clients/chain/client';
import { changeKeyOf, changeKeysInLog } from '../../http/change-keys';
import { logChanges } from '../change-log';
import { checkpoints, commits, entries, feeds, payments, progress } from '../schema';
import { relinkTracks } from '../write/tracks';
import { loggedBy, readChanges } from './changes';
import { commitsAmong, saveCommits } from './commits';
import type { Indexing } from './context';
import { MAX_ENTRIES, saveEntries } from './entries';
import type { Progress } from './lease';
import { paymentsAmong, savePayments } from './payments';
import { queueChanges, queueRereads } from './rereads';

type Checkpoint = typeof checkpoints.$inferSelect;

/** What a poll of the chain found: no new block, no relevant logs, changes, or more than one step can read. */
export type ChainState = 'still' | 'quiet' | 'news' | 'behind';

/** Anyone can make a feed, and a query takes only so many addresses. */
const MAX_OTHER_FEEDS = 200;
const KEPT_CHECKPOINTS = 1000;
const hashOf = (network: Network, block: number): Promise<string | undefined> =>
  chainReader(network)
    .getBlock({ blockNumber: BigInt(block) })
    .then(
      ({ hash }) => hash,
      (error) => (error instanceof BlockNotFoundError ? undefined : Promise.reject(error)),
    );

async function mediaCountAt(network: Network, blockNumber: bigint): Promise<number> {
  const address = network.contracts.mediaRegistry;
  return Number(
    await chainReader(network).readContract({
      address,
      abi: mediaRegistryAbi,
      functionName: '_numMedia',
      blockNumber,
    }),
  );
}

/** Goes back to the latest checkpoint that the chain still has. With none, everything is read again. */
async function rewind({ db, network, write }: Indexing): Promise<void> {
  const kept = await db.select().from(checkpoints).orderBy(checkpoints.block);
  let [low, high] = [0, kept.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const { block, hash } = kept[middle] as Checkpoint;
    if ((await hashOf(network, block)) === hash) low = middle + 1;
    else high = middle;
  }
  const common = kept[low - 1];
  await write(async (tx) => {
    if (!common) return void (await tx.update(progress).set({ edition: '' }));
    const dropped = await tx.delete(checkpoints).where(gt(checkpoints.block, common.block)).returning();
    await queueRereads(
      tx,
      dropped.flatMap(({ postIds }) => postIds),
    );
    await logChanges(
      tx,
      dropped.flatMap(({ postIds }) => postIds.map(changeKeyOf)),
    );
    await tx.delete(commits).where(gt(commits.block, common.block));
    await tx.delete(payments).where(gt(payments.block, common.block));
    const lost = await tx.delete(entries).where(gt(entries.id, common.mediaCount)).returning();
    for (let from = 0; from < lost.length; from += MAX_ENTRIES)
      await relinkTracks(
        tx,
        lost.slice(from, from + MAX_ENTRIES).map(({ entry }) => entry),
      );
  });
}

/** Reads the next stretch of blocks. The first time, that is only the newest: no history is searched. */
export async function followChain(indexing: Indexing, state: Progress): Promise<ChainState> {
  const { db, network, write, memory } = indexing;
  const [[last], head] = await Promise.all([
    db.select().from(checkpoints).orderBy(desc(checkpoints.block)).limit(1),
    chainReader(network).getBlock(),
  ]);
  if (!last) {
    const mediaCount = await mediaCountAt(network, head.number);
    if (!(await saveEntries(indexing, mediaCount))) return 'still';
    const first = { block: Number(head.number), hash: head.hash, postIds: [], mediaCount };
    await write((tx) => tx.insert(checkpoints).values(first));
    return 'behind';
  }
  if (state.paymentsFromBlock === null) {
    // The head's time is no earlier than that block's, so no account is wrongly taken to be covered.
    const paymentsFromTime = new Date(Number(head.timestamp) * 1000);
    await write((tx) => tx.update(progress).set({ paymentsFromBlock: last.block + 1, paymentsFromTime }));
  }
  if (last.hash === head.hash) return 'still';

  const block = Math.min(Number(head.number), last.block + memory.forward.blocks);
  // Taken before the rest is read: if the chain changes meanwhile, the next pass sees that it has.
  const hash = block === Number(head.number) ? head.hash : await hashOf(network, block);
  const followed = await db.select().from(feeds).orderBy(feeds.seenAt).limit(MAX_OTHER_FEEDS);
  const otherFeeds = followed.map(({ address }) => address as Address);
  const range = { fromBlock: BigInt(last.block + 1), toBlock: BigInt(block) };
  const [lastHash, changes] = await Promise.all([
    hashOf(network, last.block),
    // A node behind a balancer may be a block behind the last one that answered.
    block > last.block ? readChanges(network, otherFeeds, range) : undefined,
  ]);
  if (lastHash !== last.hash) {
    await rewind(indexing);
    return 'behind';
  }
  if (!hash || !changes) return 'still';

  const { logs } = changes;
  const latestId = loggedBy(logs, network.contracts.mediaRegistry).at(-1)?.topics[1];
  const mediaCount = latestId ? Number(latestId) : last.mediaCount;
  const paid = await paymentsAmong(network, logs);
  if (!(await saveEntries(indexing, mediaCount))) return 'still';
  await write(async (tx) => {
    await saveCommits(tx, commitsAmong(loggedBy(logs, network.contracts.commitRegistry)));
    await savePayments(tx, paid);
    await logChanges(tx, [
      ...logs.flatMap(changeKeysInLog),
      ...[...changes.accounts.keys()].map(changeKeyOf),
    ]);
    await tx
      .insert(checkpoints)
      .values({ block, hash, postIds: await queueChanges(tx, changes), mediaCount });
    const oldest = sql`(select block from ${checkpoints} order by block desc offset ${KEPT_CHECKPOINTS} limit 1)`;
    await tx.delete(checkpoints).where(lt(checkpoints.block, oldest));
  });
  memory.forward.adjust(block - last.block, logs.length);
  if (block < head.number) return 'behind';
  return logs.length > 0 ? 'news' : 'quiet';
}
