import { sql } from 'drizzle-orm';
import { fetchEntries } from '../../../4-features/remix/registry';
import { entryKeyOf } from '../../../4-features/remix/works';
import { entries } from '../schema';
import { relinkTracks } from '../write/tracks';
import type { Indexing } from './context';

/** The most registry entries that one step reads. */
export const MAX_ENTRIES = 500;

/** Reads the registry's entries up to `count`, after the last one saved or after `from`. False if the node lacks some. */
export async function saveEntries(
  { db, network, write }: Indexing,
  count: number,
  from?: number,
): Promise<boolean> {
  const [saved] = await db.select({ count: sql<number>`coalesce(max(id), 0)` }).from(entries);
  for (let known = from ?? saved?.count ?? 0; known < count; known += MAX_ENTRIES) {
    const ids = Array.from({ length: Math.min(MAX_ENTRIES, count - known) }, (_, index) => known + index + 1);
    const read = await fetchEntries(network, ids);
    if (read.length < ids.length) return false;
    await write(async (tx) => {
      await tx
        .insert(entries)
        .values(read.map((entry) => ({ id: entry.id, claim: entryKeyOf(entry), entry })))
        .onConflictDoUpdate({
          target: entries.id,
          set: { claim: sql`excluded.claim`, entry: sql`excluded.entry` },
        });
      await relinkTracks(tx, read);
    });
  }
  return true;
}
