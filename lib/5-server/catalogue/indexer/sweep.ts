import { inArray, lt, sql } from 'drizzle-orm';
import { hasCode } from '../../../1-base/util/errors';
import { fetchPostIds, type PostFilter } from '../../../2-clients/lens/posts';
import { kindTag } from '../../../3-domain/list/metadata';
import { fetchRestoredPosts } from '../../../3-domain/track/restore';
import { readSavedTracks } from '../read/saved';
import { progress, sightings } from '../schema';
import { savePosts } from '../write/posts';
import { recountAllSubjects, saveTracks } from '../write/tracks';
import type { Indexing } from './context';
import { inBatches } from './context';
import type { Progress } from './lease';
import { queueRereads } from './rereads';

const NEWEST_EVERY_MS = 60_000;

const FILTERS = {
  tracks: { types: ['root', 'quote'], audioOnly: true },
  lists: { types: ['root', 'quote'], tags: [kindTag('album'), kindTag('playlist')] },
} satisfies Record<string, PostFilter>;

/** Finds new posts in feeds whose logs are not followed yet. After the first time it asks for ids only. */
export async function readNewest(
  { db, network, write, memory }: Indexing,
  { newestReadAt }: Progress,
): Promise<boolean> {
  if (newestReadAt && Date.now() - newestReadAt.getTime() < NEWEST_EVERY_MS) return false;
  const filters = Object.values(FILTERS);
  if (!newestReadAt) {
    const pages = await Promise.all(filters.map((filter) => fetchRestoredPosts(network, filter)));
    await write(async (tx) => {
      for (const { items } of pages) await savePosts(tx, network, items);
      await tx.update(progress).set({ newestReadAt: sql`now()` });
    });
    return false;
  }
  const ids = (await Promise.all(filters.map((filter) => fetchPostIds(network, filter)))).flat();
  const known = await db.select().from(sightings).where(inArray(sightings.postId, ids));
  // The memory has those that were read and turned out to be no track or list.
  const fresh = ids.filter((id) => !memory.newestIds.has(id) && !known.some(({ postId }) => postId === id));
  await write(async (tx) => {
    await queueRereads(tx, fresh, { once: true });
    await tx.update(progress).set({ newestReadAt: sql`now()` });
  });
  memory.newestIds = new Set(ids);
  return false;
}

/**
 * Reads all of Lens's tracks and lists, a page to a call, from a saved cursor. It builds the catalogue, once:
 * from then on, logs say what has changed. True while it is under way.
 */
export async function sweep({ network, write }: Indexing, state: Progress): Promise<boolean> {
  const { sweepStep: step, sweepCursor: cursor } = state;
  if (!step) {
    if (state.sweptAt) return false;
    await write((tx) => tx.update(progress).set({ sweepStep: 'tracks', sweepStartedAt: sql`now()` }));
  } else if (step === 'missing') {
    // Asked for by id before they are removed, since a listing may skip a post that still exists.
    await write(async (tx) => {
      const unseen = await tx
        .select()
        .from(sightings)
        .where(lt(sightings.seenAt, state.sweepStartedAt ?? new Date(0)));
      const ids = unseen.map(({ postId }) => postId);
      await inBatches(ids, async (batch) =>
        saveTracks(tx, await readSavedTracks(tx, batch), { force: true }),
      );
      await queueRereads(tx, ids, { once: true });
      await recountAllSubjects(tx);
      await tx.update(progress).set({ sweepStep: null, sweptAt: sql`now()` });
    });
  } else {
    const read = (from: string | null) => fetchRestoredPosts(network, FILTERS[step], from);
    // A cursor that Lens no longer takes starts the step again.
    const { items, next } = await read(cursor).catch((error) =>
      cursor && hasCode(error, 'rejected-by-lens') ? read(null) : Promise.reject(error),
    );
    await write(async (tx) => {
      await savePosts(tx, network, items, { force: true });
      const following = step === 'tracks' ? 'lists' : 'missing';
      await tx.update(progress).set({ sweepCursor: next, sweepStep: next ? step : following });
    });
  }
  return true;
}
