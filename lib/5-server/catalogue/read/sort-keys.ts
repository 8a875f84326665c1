import { and, type SQL, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { Sort } from '../choices';
import type { Database } from '../database';
import { tracks, trackTerms } from '../schema';
import type { SortKey } from './cursor';

/** The column that each order ranks by. */
export const SCORES: Partial<Record<Sort, PgColumn>> = {
  trending: tracks.trend,
  collected: tracks.collects,
  remixed: tracks.remixes,
  relevance: trackTerms.fame,
};

/** How many tracks are tried in order before the index of terms is used. */
const GLANCE = 400;

export type PageQuery = {
  sort: Sort;
  /** On the columns of `tracks`. */
  filter: SQL | undefined;
  /** On their terms. */
  match: SQL | undefined;
  isRare?: boolean;
  after: SortKey | undefined;
  limit: number;
};

type Found = Omit<SortKey, 'tier'>;

const list = (parts: (PgColumn | SQL)[]): SQL => sql.join(parts, sql`, `);

/**
 * Finds which tracks are on a page, in order.
 * Pages by key and not by offset, so the hundredth page costs what the first does.
 */
export async function findSortKeys(db: Database, wanted: PageQuery): Promise<Found[]> {
  const { sort, filter, match, after, limit } = wanted;
  const score = SCORES[sort];
  const isByPopularity = sort === 'relevance';
  const n = isByPopularity ? trackTerms.n : tracks.n;
  const keys: [column: PgColumn, lastValue: SQL][] = [];
  if (score) keys.push([score, sql`${after?.score}::${sql.raw(sort === 'trending' ? 'float8' : 'integer')}`]);
  if (!isByPopularity) keys.push([tracks.publishedAt, sql`${new Date(after?.time ?? 0).toISOString()}`]);
  keys.push([n, sql`${after?.n}`]);
  const beyond =
    after && sql`(${list(keys.map(([column]) => column))}) < (${list(keys.map(([, last]) => last))})`;

  const time = isByPopularity ? sql`0` : sql`(extract(epoch from ${tracks.publishedAt}) * 1000)::float8`;
  const columns = sql`${score ?? sql`0`} as score, ${time} as time, ${n} as n`;
  const joined = sql`${tracks} join ${trackTerms} on ${trackTerms.n} = ${tracks.n}`;
  const tables = !match ? tracks : isByPopularity && !filter ? trackTerms : joined;
  const rows = sql`from ${tables} where ${and(filter, beyond) ?? sql`true`}`;
  const inOrder = sql`order by ${list(keys.map(([column]) => sql`${column} desc`))}`;
  const run = async (query: SQL): Promise<Found[]> => (await db.execute<Found>(query)).rows;
  if (!match) return run(sql`select ${columns} ${rows} ${inOrder} limit ${limit}`);

  // The planner takes every rare term for a fairly common one, and would read all tracks in order to find it.
  // So the choice is made here: a common term fills the page from the first few, and any other has few rows.
  if (!wanted.isRare) {
    const first = await run(sql`
      select score, time, n from (select ${columns}, ${match} as matches ${rows} ${inOrder} limit ${GLANCE}) glance
      where matches limit ${limit}`);
    if (first.length === limit) return first;
  }
  return run(sql`
    with matched as materialized (select ${columns} ${rows} and ${match})
    select * from matched order by score desc, time desc, n desc limit ${limit}`);
}
