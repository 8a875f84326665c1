import { and, eq, inArray } from 'drizzle-orm';
import { keccak256, stringToBytes } from 'viem';
import type { Entry } from '../../../3-domain/track/remix-types';
import type { Track } from '../../../3-domain/track/types';
import type { Database } from '../database';
import { commits, entries, playTotals, tracks } from '../schema';

/** What only the catalogue knows of a track. */
export type Tally = { plays: number; remixes: number; committed: boolean };

/** Each track's plays, remixes and commit status, by id. */
export async function tallyTracks(db: Database, wanted: Track[]): Promise<Map<string, Tally>> {
  const ids = wanted.map(({ id }) => id);
  const hashes = wanted.map(({ extras }) =>
    extras.master ? keccak256(stringToBytes(extras.master.cid)) : '',
  );
  const authors = wanted.map(({ author }) => author.address.toLowerCase());
  const [played, remixed, committed] = await Promise.all([
    db.select().from(playTotals).where(inArray(playTotals.trackId, ids)),
    db.select({ id: tracks.id, remixes: tracks.remixes }).from(tracks).where(inArray(tracks.id, ids)),
    db
      .select()
      .from(commits)
      .where(and(inArray(commits.cidHash, hashes), inArray(commits.recorder, authors))),
  ]);
  return new Map(
    ids.map((id, index) => [
      id,
      {
        plays: played.find(({ trackId }) => trackId === id)?.plays ?? 0,
        remixes: remixed.find((row) => row.id === id)?.remixes ?? 0,
        committed: committed.some(
          ({ cidHash, recorder }) => cidHash === hashes[index] && recorder === authors[index],
        ),
      },
    ]),
  );
}

/** Entries by id, each with the oldest track that is posted under it. */
export async function readSources(
  db: Database,
  ids: number[],
): Promise<Map<number, { entry: Entry; trackId: string | null }>> {
  if (ids.length === 0) return new Map();
  const rows = await db
    .selectDistinctOn([entries.id], { entry: entries.entry, trackId: tracks.id })
    .from(entries)
    .leftJoin(tracks, eq(tracks.mediaId, entries.id))
    .where(inArray(entries.id, ids))
    .orderBy(entries.id, tracks.publishedAt, tracks.n);
  return new Map(rows.map((row) => [row.entry.id, row]));
}

export async function isCatalogued(db: Database, id: string): Promise<boolean> {
  return (await db.$count(tracks, eq(tracks.id, id))) > 0;
}
