import { inArray } from 'drizzle-orm';
import { getAbiItem, keccak256, stringToBytes, toEventSelector } from 'viem';
import { commitRegistryAbi } from '../../../../contracts/artifacts.generated';
import { fetchCommits } from '../../../2-clients/chain/commit-registry';
import type { Database } from '../database';
import { commits, uncheckedCids } from '../schema';
import { type Indexing, inBatches } from './context';
import type { MinedLog } from './payments';

type Commit = typeof commits.$inferInsert;

const COMMIT = toEventSelector(getAbiItem({ abi: commitRegistryAbi, name: 'Commit' }));
const CID_BATCH_SIZE = 20;

/** Decodes the commit events among these logs. */
export const commitsAmong = (logs: MinedLog[]): Commit[] =>
  logs.flatMap(({ topics: [event, recorder, cidHash], blockNumber }) =>
    event === COMMIT && recorder && cidHash
      ? { cidHash, recorder: `0x${recorder.slice(-40)}`, block: Number(blockNumber) }
      : [],
  );

export const saveCommits = (db: Database, rows: Commit[]): Promise<void> =>
  inBatches(rows, (batch) => db.insert(commits).values(batch).onConflictDoNothing());

/** Finds commits from before the chain was followed. The registry lists their blocks, so no range is searched. */
export async function checkCommits({ db, network, write }: Indexing): Promise<boolean> {
  const cids = (await db.select().from(uncheckedCids).limit(CID_BATCH_SIZE)).map(({ cid }) => cid);
  if (cids.length === 0) return false;
  const found = await Promise.all(
    cids.map(async (cid) => {
      const cidHash = keccak256(stringToBytes(cid));
      const history = await fetchCommits(network, cid);
      return history.map(({ recorder, block }) => ({ cidHash, recorder: recorder.toLowerCase(), block }));
    }),
  );
  await write(async (tx) => {
    await saveCommits(tx, found.flat());
    await tx.delete(uncheckedCids).where(inArray(uncheckedCids.cid, cids));
  });
  return true;
}
