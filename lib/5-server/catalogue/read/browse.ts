import { and, arrayContains, eq, gt, gte, inArray, lte, ne, type SQL, sql } from 'drizzle-orm';
import { compatibleKeys } from '../../../1-base/music/key';
import type { Page } from '../../../1-base/util/page';
import type { Entry } from '../../../3-domain/track/remix-types';
import type { Track } from '../../../3-domain/track/types';
import { MAX_PER_PAGE } from '../choices';
import type { Database } from '../database';
import { entries, playTotals, tracks, trackTerms } from '../schema';
import { tagged } from '../text/terms';
import { keyOf } from '../text/words';
import { decodeCursor, encodeCursor, type SortKey } from './cursor';
import { matcherFor } from './matching';
import type { TrackQuery } from './query';
import { findSortKeys, SCORES } from './sort-keys';

/** A track in the catalogue, with its registry entry and its counts. */
export type Listed = { track: Track; entry: Entry | null; plays: number; remixes: number };

/** A page of catalogue tracks. `loose` says that nothing matched as typed, and these match with typos forgiven. */
export type Listing = Page<Listed> & { loose: boolean };

export type BrowseOptions = {
  /** Leaves out tracks that have nothing to be ranked by, as a chart does. */
  rankedOnly?: boolean;
  matcher?: ReturnType<typeof matcherFor>;
};

const LOOSE_TIER = 3;

function filtersOf(query: TrackQuery): (SQL | undefined)[] {
  const when = <T>(value: T | undefined, test: (value: T) => SQL): SQL | undefined =>
    value === undefined ? undefined : test(value);
  return [
    when(query.genre, (genre) => eq(tracks.genre, keyOf(genre))),
    when(query.kind, (kind) => eq(tracks.kind, kind)),
    when(query.stems, () => eq(tracks.hasStems, true)),
    when(query.key, (key) => eq(tracks.key, key)),
    when(query.compatibleKey, (key) => inArray(tracks.key, compatibleKeys(key))),
    when(query.bpmMin, (bpm) => gte(tracks.bpm, bpm)),
    when(query.bpmMax, (bpm) => lte(tracks.bpm, bpm)),
    when(query.remix, (terms) =>
      terms === 'allowed' ? ne(tracks.remixTerms, 'none') : eq(tracks.remixTerms, terms),
    ),
    when(
      query.remixableBy,
      (artist) =>
        sql`(${tracks.remixTerms} <> 'none' or (${tracks.author} = ${artist} and ${tracks.mediaId} is not null))`,
    ),
    when(query.author, (author) => eq(tracks.author, author)),
    when(query.cid, (cid) => eq(tracks.cid, cid)),
  ];
}

async function readListed(db: Database, ns: number[]): Promise<Listed[]> {
  if (ns.length === 0) return [];
  const rows = await db
    .select({
      n: tracks.n,
      track: tracks.track,
      remixes: tracks.remixes,
      entry: entries.entry,
      plays: playTotals.plays,
    })
    .from(tracks)
    .leftJoin(entries, eq(entries.id, tracks.mediaId))
    .leftJoin(playTotals, eq(playTotals.trackId, tracks.id))
    .where(inArray(tracks.n, ns));
  const byN = new Map(rows.map(({ n, plays, ...listed }) => [n, { ...listed, plays: plays ?? 0 }]));
  return ns.flatMap((n) => byN.get(n) ?? []);
}

/** A page of the catalogue's tracks, filtered, searched and sorted as the query asks. */
export async function browseTracks(
  db: Database,
  query: TrackQuery,
  options: BrowseOptions = {},
): Promise<Listing> {
  const { q, limit = MAX_PER_PAGE } = query;
  const asked = query.sort ?? 'relevance';
  const sort = asked === 'relevance' && !q ? 'new' : asked;
  const after = query.cursor ? decodeCursor(sort, query.cursor) : undefined;
  const score = SCORES[sort];
  const filter = and(...filtersOf(query), options.rankedOnly && score ? gt(score, 0) : undefined);
  const hasTag = query.tag === undefined ? undefined : arrayContains(trackTerms.terms, [tagged(query.tag)]);
  const matching = q ? (options.matcher ?? matcherFor(db, q))(trackTerms.terms) : undefined;

  const places: SortKey[] = [];
  async function readTier(tier: number, condition: SQL | undefined): Promise<void> {
    if (places.length > limit || tier < (after?.tier ?? 0)) return;
    const found = await findSortKeys(db, {
      sort,
      filter,
      match: and(condition, hasTag),
      isRare: sort === 'relevance' && tier === 0,
      after: tier === after?.tier ? after : undefined,
      limit: limit + 1 - places.length,
    });
    places.push(...found.map((place) => ({ ...place, tier })));
  }
  const tiers = sort === 'relevance' && matching ? matching.tiers : [matching?.any];
  for (const [tier, condition] of tiers.entries()) await readTier(tier, condition);
  const guess = places.length === 0 && (!after || after.tier === LOOSE_TIER) && (await matching?.loosely());
  if (guess) await readTier(LOOSE_TIER, guess);

  const page = places.slice(0, limit);
  const last = page.at(-1);
  return {
    items: await readListed(
      db,
      page.map(({ n }) => n),
    ),
    next: last && places.length > limit ? encodeCursor(sort, last) : null,
    loose: last?.tier === LOOSE_TIER,
  };
}
