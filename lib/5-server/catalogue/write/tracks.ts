import { getTableColumns, gt, inArray, ne, or, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { Entry } from '../../../3-domain/track/remix-types';
import type { Track } from '../../../3-domain/track/types';
import { belongTogether, entryKeyOf, entryKeysOf } from '../../../4-features/remix/works';
import { ANY_TRACK, changeKeysInText } from '../../http/change-keys';
import { logChanges } from '../change-log';
import type { Database } from '../database';
import { entries, playTotals, subjects, tracks, trackTerms } from '../schema';
import { tagged, termsFor } from '../text/terms';
import { keyOf } from '../text/words';
import { learnWords } from './spellings';
import { recountSubjects } from './subjects';

type Row = typeof tracks.$inferInsert;

const PLAYS_A_COLLECT_IS_WORTH = 5;
const MAX_INTEGER = 2 ** 31 - 1;

/** SQL for a track's popularity, on a log scale, by which search results are ranked. */
export const popularityOf = (plays: SQLWrapper | number, collects: SQLWrapper | number): SQL =>
  sql`floor(ln(1 + ${plays}::float8 + ${PLAYS_A_COLLECT_IS_WORTH} * ${collects}::float8) / ln(2))`;

function remixTermsOf(entry: Entry | undefined): Row['remixTerms'] {
  if (!entry?.terms.remixable) return 'none';
  if (entry.nonCommercial) return 'non-commercial';
  return entry.terms.remixShareBps > 0 ? 'share' : 'free';
}

function toRow(track: Track, entry: Entry | undefined): Omit<Row, 'trend'> {
  const { kind = 'song', stems = [], bpm, key, master } = track.extras;
  const [claim, lateClaim] = entryKeysOf(track);
  return {
    id: track.id,
    author: track.author.address.toLowerCase(),
    publishedAt: new Date(Date.parse(track.publishedAt) || 0),
    genre: keyOf(track.genre) || null,
    kind,
    hasStems: kind === 'stem' || stems.length > 0,
    bpm: bpm ?? null,
    key: key ?? null,
    cid: master?.cid ?? null,
    claim,
    lateClaim,
    mediaId: entry?.id ?? null,
    parentMediaIds: entry?.parents.length ? entry.parents : null,
    remixTerms: remixTermsOf(entry),
    collects: Math.min(track.collects, MAX_INTEGER),
    track,
  };
}

function describeTrack({
  title,
  artist,
  author,
  genre,
  label,
  tags,
  extras,
}: Track): ReturnType<typeof termsFor> {
  const { terms, words } = termsFor(
    [title, artist],
    [
      author.name,
      author.username ?? '',
      genre,
      ...tags,
      extras.release?.title ?? '',
      label,
      ...(extras.stems ?? []).map(({ name }) => name),
    ],
  );
  return { terms: [...terms, ...new Set(tags.map(tagged))], words };
}

/** Counts posted remixes only: an entry costs little, and one without a post can be heard by nobody. */
async function recountRemixes(db: Database, rows: Pick<Row, 'mediaId' | 'parentMediaIds'>[]): Promise<void> {
  const ids = [...new Set(rows.flatMap((row) => [row.mediaId ?? [], row.parentMediaIds ?? []].flat()))];
  if (ids.length === 0) return;
  await db.execute(sql`
    update ${tracks} set remixes = counted.remixes
    from (
      select id, (
        select count(distinct media_id) from ${tracks}
        where parent_media_ids is not null and parent_media_ids @> array[source.id]
      ) as remixes from unnest(${sql.param(ids)}::integer[]) as source(id)
    ) counted
    where media_id = counted.id and tracks.remixes <> counted.remixes`);
}

/** A track shows on its own page, its author's, its sources' and the home page. */
const logTrackChanges = (db: Database, changed: Track[]): Promise<void> =>
  logChanges(
    db,
    changed.flatMap(({ id, author, extras }) => [
      ANY_TRACK,
      ...changeKeysInText(JSON.stringify([id, author.address, extras.parents])),
    ]),
  );

async function saveTerms(db: Database, changed: Track[]): Promise<void> {
  const described = changed.map((track) => ({ id: track.id, ...describeTrack(track) }));
  await db.execute(sql`
    insert into ${trackTerms}
    select n, ${popularityOf(sql`coalesce(plays, 0)`, sql`collects`)}, terms
    from json_to_recordset(${JSON.stringify(described, ['id', 'terms'])}) as new(id text, terms text[])
    join ${tracks} using (id) left join ${playTotals} on track_id = id
    order by n
    on conflict (n) do update set fame = excluded.fame, terms = excluded.terms
    where (track_terms.fame, track_terms.terms) <> (excluded.fame, excluded.terms)`);
  await learnWords(
    db,
    described.flatMap(({ words }) => words),
  );
}

const { n: _, id: __, trend: ___, remixes: ____, ...READ_COLUMNS } = getTableColumns(tracks);
const AS_READ = Object.fromEntries(
  Object.keys(READ_COLUMNS).map((name) => [name, sql.raw(`excluded.${toSnakeCase(name)}`)]),
);

/** Adds or updates tracks, and all that is worked out from them. Writes nothing for one that is unchanged, unless forced. */
export async function saveTracks(db: Database, read: Track[], { force = false } = {}): Promise<void> {
  const byId = new Map(read.map((track) => [track.id, track]));
  if (byId.size === 0) return;
  const claimed = await db
    .select()
    .from(entries)
    .where(inArray(entries.claim, read.flatMap(entryKeysOf)));
  const entryUnder = new Map(claimed.map(({ claim, entry }) => [claim, entry]));
  const saved = await db
    .select()
    .from(tracks)
    .where(inArray(tracks.id, [...byId.keys()]));
  const savedById = new Map(saved.map((row) => [row.id, row]));

  const rows = [...byId.values()]
    .map((track) => {
      const [entry] = entryKeysOf(track).flatMap((claim) => entryUnder.get(claim) ?? []);
      return toRow(track, entry && belongTogether(track, entry) ? entry : undefined);
    })
    .filter(({ id, mediaId, track }) => {
      const old = savedById.get(id);
      return force || old?.mediaId !== mediaId || JSON.stringify(old?.track) !== JSON.stringify(track);
    });
  if (rows.length === 0) return;
  const replaced = rows.flatMap(({ id }) => savedById.get(id) ?? []);
  const trendOf = (id: string): SQL =>
    sql`coalesce((select trend from ${playTotals} where track_id = ${id}), 0)`;
  await db
    .insert(tracks)
    .values(rows.map((row) => ({ ...row, trend: trendOf(row.id) })))
    .onConflictDoUpdate({ target: tracks.id, set: { ...AS_READ, remixes: 0 } });
  const changed = rows.map(({ track }) => track);
  await logTrackChanges(db, changed);
  await saveTerms(db, changed);
  await recountRemixes(db, [...rows, ...replaced]);
  await recountSubjects(
    db,
    replaced.map(({ track }) => track),
    changed,
  );
}

export async function removeTracks(db: Database, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const removed = await db.delete(tracks).where(inArray(tracks.id, ids)).returning();
  await logTrackChanges(
    db,
    removed.map(({ track }) => track),
  );
  await recountRemixes(db, removed);
  await recountSubjects(
    db,
    removed.map(({ track }) => track),
    [],
  );
}

/** Updates the tracks of registry entries that were added or removed: they take or lose their terms. */
export async function relinkTracks(db: Database, changed: Entry[]): Promise<void> {
  const claims = changed.map(entryKeyOf);
  if (claims.length === 0) return;
  const rows = await db
    .select({ track: tracks.track })
    .from(tracks)
    .where(or(inArray(tracks.claim, claims), inArray(tracks.lateClaim, claims)));
  await saveTracks(
    db,
    rows.map(({ track }) => track),
  );
}

/** Counts the artists, genres and tags again from the tracks, which repairs any count that has drifted. */
export async function recountAllSubjects(db: Database): Promise<void> {
  await db.delete(subjects).where(ne(subjects.type, 'list'));
  for (let after: number | undefined = 0; after !== undefined; ) {
    const rows = await db
      .select({ n: tracks.n, track: tracks.track })
      .from(tracks)
      .where(gt(tracks.n, after))
      .orderBy(tracks.n)
      .limit(1000);
    await recountSubjects(
      db,
      [],
      rows.map(({ track }) => track),
    );
    after = rows.at(-1)?.n;
  }
}
