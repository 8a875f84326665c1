import { between, inArray, sql } from 'drizzle-orm';
import { type Profile, profilePath } from '../../../2-clients/lens/profile';
import { listPath, type TrackList } from '../../../3-domain/list/types';
import { trackPath } from '../../../3-domain/track/types';
import type { Database } from '../database';
import { subjects, tracks } from '../schema';

/** A fifth of what the sitemap protocol allows a file. */
const PATHS_PER_PAGE = 10_000;

const isPage = inArray(subjects.type, ['artist', 'list']);

/**
 * How many pages the sitemap has.
 * Page `n` has the nth ten thousand of the tracks, and the nth of the artists and lists.
 */
export async function countSitemapPages(db: Database): Promise<number> {
  const [highest] = await db.select({ n: sql<number>`coalesce(max(n), 0)` }).from(tracks);
  const max = Math.max(highest?.n ?? 0, await db.$count(subjects, isPage), 1);
  return Math.ceil(max / PATHS_PER_PAGE);
}

export async function readSitemapPaths(db: Database, page: number): Promise<string[]> {
  const before = (page - 1) * PATHS_PER_PAGE;
  const [listed, others] = await Promise.all([
    db
      .select({ id: tracks.id })
      .from(tracks)
      .where(between(tracks.n, before + 1, before + PATHS_PER_PAGE))
      .orderBy(tracks.n),
    db
      .select({ type: subjects.type, subject: subjects.subject })
      .from(subjects)
      .where(isPage)
      .orderBy(subjects.type, subjects.key)
      .offset(before)
      .limit(PATHS_PER_PAGE),
  ]);
  return [
    ...listed.map(trackPath),
    ...others.map(({ type, subject }) =>
      type === 'artist' ? profilePath(subject as Profile) : listPath(subject as TrackList),
    ),
  ];
}
