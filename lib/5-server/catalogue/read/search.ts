import { desc, eq, type SQL, sql } from 'drizzle-orm';
import type { Database } from '../database';
import { type Subjects, subjects } from '../schema';
import { ofType } from '../write/subjects';
import { browseTracks, type Listing } from './browse';
import { matcherFor } from './matching';

/** An artist, list, genre or tag, with its number of tracks. */
export type Counted<Type extends keyof Subjects> = { subject: Subjects[Type]; tracks: number };

/** The results of a search, by kind. */
export type Found = {
  tracks: Listing;
  artists: Counted<'artist'>[];
  lists: Counted<'list'>[];
  genres: Counted<'genre'>[];
  tags: Counted<'tag'>[];
};

/** The artists, lists, genres or tags that have the most tracks. */
export async function topSubjects<Type extends keyof Subjects>(
  db: Database,
  type: Type,
  limit: number,
): Promise<Counted<Type>[]> {
  const rows = await db
    .select({ subject: subjects.subject, tracks: subjects.weight })
    .from(subjects)
    .where(eq(subjects.type, type))
    .orderBy(desc(subjects.weight), desc(subjects.key))
    .limit(limit);
  return rows as Counted<Type>[];
}

/** All matches are gathered before they are sorted, or the planner would try every subject in order. */
async function bestSubjects<Type extends keyof Subjects>(
  db: Database,
  match: SQL,
  tiers: SQL[],
  limit: number,
): Promise<Counted<Type>[]> {
  const cases = tiers.map((tier, index) => sql`when ${tier} then ${sql.raw(String(index))}`);
  const tier = tiers.length > 0 ? sql`case ${sql.join(cases, sql` `)} end` : sql`0`;
  const { rows } = await db.execute<{ subject: string; weight: number }>(sql`
    with matched as materialized (select subject, weight, key, ${tier} as tier from ${subjects} where ${match})
    select subject, weight from matched order by tier, weight desc, key desc limit ${limit}`);
  return rows.map(({ subject, weight }) => ({ subject: JSON.parse(subject), tracks: weight }));
}

/** Searches tracks, artists, lists, genres and tags at once. */
export async function searchEverything(
  db: Database,
  q: string,
  limit: number,
  trackLimit = limit,
): Promise<Found> {
  const matcher = matcherFor(db, q);
  const tracks = await browseTracks(db, { q, limit: trackLimit }, { matcher });
  // If a track has the words as typed they are no typo, and near misses would only be noise.
  const mayGuess = tracks.loose || tracks.items.length === 0;

  async function find<Type extends keyof Subjects>(type: Type): Promise<Counted<Type>[]> {
    const { tiers, any, loosely } = matcher(subjects.terms, (term) => ofType(type, term));
    const found = await bestSubjects<Type>(db, any, tiers, limit);
    const guess = found.length === 0 && mayGuess && (await loosely());
    return guess ? bestSubjects(db, guess, [], limit) : found;
  }
  const [artists, lists, genres, tags] = await Promise.all([
    find('artist'),
    find('list'),
    find('genre'),
    find('tag'),
  ]);
  return { tracks, artists, lists, genres, tags };
}
