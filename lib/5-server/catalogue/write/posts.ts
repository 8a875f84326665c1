import { inArray, sql } from 'drizzle-orm';
import { sameAddress } from '../../../1-base/network/address';
import type { Network } from '../../../1-base/network/types';
import { toList } from '../../../3-domain/list/metadata';
import { toTrack } from '../../../3-domain/track/from-post';
import type { RestoredPost } from '../../../3-domain/track/restore';
import type { Database } from '../database';
import { feeds, sightings } from '../schema';
import { queueCommitChecks } from './commit-checks';
import { removeLists, saveLists } from './subjects';
import { removeTracks, saveTracks } from './tracks';

/**
 * Brings the catalogue in line with posts read from Lens. Takes what Lens showed, newest first. Any of `asked` that is
 * not among it has gone. `force` rewrites unchanged tracks too.
 */
export async function savePosts(
  db: Database,
  network: Network,
  posts: RestoredPost[],
  { asked = [], force = false }: { asked?: string[]; force?: boolean } = {},
): Promise<void> {
  const tracks = posts.flatMap((post) => toTrack(network, post) ?? []).reverse();
  const lists = posts.flatMap((post) => toList(network, post) ?? []);
  const named = [...asked, ...posts.map(({ id }) => id)];
  const notAmong = (kept: { id: string }[]): string[] =>
    named.filter((id) => !kept.some((item) => item.id === id));

  await saveTracks(db, tracks, { force });
  await saveLists(db, lists);
  await removeTracks(db, notAmong(tracks));
  await removeLists(db, notAmong(lists));

  await queueCommitChecks(db, tracks);

  const kept = [...tracks, ...lists];
  const otherFeeds = posts.flatMap(({ id, feed }) =>
    kept.some((item) => item.id === id) && !sameAddress(feed.address, network.lensFeed)
      ? { address: feed.address }
      : [],
  );
  if (otherFeeds.length > 0) await db.insert(feeds).values(otherFeeds).onConflictDoNothing();
  await db.delete(sightings).where(inArray(sightings.postId, notAmong(kept)));
  if (kept.length > 0)
    await db
      .insert(sightings)
      .values([...new Set(kept.map(({ id }) => id))].map((postId) => ({ postId, seenAt: sql`now()` })))
      .onConflictDoUpdate({ target: sightings.postId, set: { seenAt: sql`now()` } });
}
