import { inArray } from 'drizzle-orm';
import { keccak256, stringToBytes } from 'viem';
import type { Track } from '../../../3-domain/track/types';
import type { Database } from '../database';
import { commits, uncheckedCids } from '../schema';

/** Notes the masters that their author is not known to have committed, for the indexer to ask the registry. */
export async function queueCommitChecks(db: Database, tracks: Track[]): Promise<void> {
  const claims = tracks.flatMap(({ author, extras: { master } }) =>
    master
      ? {
          cid: master.cid,
          cidHash: keccak256(stringToBytes(master.cid)),
          recorder: author.address.toLowerCase(),
        }
      : [],
  );
  if (claims.length === 0) return;
  const known = await db
    .select()
    .from(commits)
    .where(
      inArray(
        commits.cidHash,
        claims.map(({ cidHash }) => cidHash),
      ),
    );
  const unchecked = claims.filter(
    ({ cidHash, recorder }) => !known.some((row) => row.cidHash === cidHash && row.recorder === recorder),
  );
  if (unchecked.length > 0)
    await db
      .insert(uncheckedCids)
      .values(unchecked.map(({ cid }) => ({ cid })))
      .onConflictDoNothing();
}
