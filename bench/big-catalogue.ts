import { sql } from 'drizzle-orm';
import { CAMELOT_KEYS } from '../lib/1-base/music/key';
import { entryKeyOf } from '../lib/4-features/remix/works';
import { openCatalogue } from '../lib/5-server/catalogue/database';
import { entries } from '../lib/5-server/catalogue/schema';
import { madeUpEntry, madeUpTrack } from '../lib/5-server/catalogue/testing/tracks';
import { saveLists } from '../lib/5-server/catalogue/write/subjects';
import { saveTracks } from '../lib/5-server/catalogue/write/tracks';
import { trendOfPlayAt } from '../lib/5-server/plays/record';

const BATCH = 1000;
const PLAYS_PER_TRACK = 10;
const VOCABULARY = 50_000;
const SYLLABLES = [...'bcdfghklmnprstvz'].flatMap((consonant) =>
  [...'aeiou'].map((vowel) => consonant + vowel),
);
const CYRILLIC = [...'бвгдклмнпрст'].flatMap((consonant) => [...'аеиоу'].map((vowel) => consonant + vowel));
export const GENRES =
  'House Techno Ambient Jazz Rock Pop Folk Soul Dub Trap Metal Punk Funk Blues Disco'.split(' ');

/** Mulberry32. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** From 0 to `size`, the nth about n times rarer than the first, as words and hits are. */
const zipf = (random: () => number, size: number): number => Math.floor((size + 1) ** random()) - 1;

function wordAt(rank: number): string {
  const random = seededRandom(rank);
  const pick = <T>(items: T[]): T => items[Math.floor(random() * items.length)] as T;
  if (rank % 20 === 7) return String.fromCharCode(...[0, 1, 2].map(() => 0x4e00 + zipf(random, 2000)));
  const syllables = rank % 20 === 13 ? CYRILLIC : SYLLABLES;
  return Array.from({ length: 2 + Math.floor(random() * 3) }, () => pick(syllables)).join('');
}

/** The same for every size of catalogue, so the smaller is the start of the larger. */
export function trackAt(number: number) {
  const random = seededRandom(-number);
  const words = (count: number, size: number): string[] =>
    Array.from({ length: count }, () => wordAt(zipf(random, size)));
  const artist = Math.floor(random() * (number / 5 + 1));
  return madeUpTrack(number, {
    title: words(1 + Math.floor(random() * 4), VOCABULARY).join(' '),
    artist: `${wordAt(1000 + artist * 2)} ${wordAt(artist % 3000)}`,
    genre: GENRES[zipf(random, GENRES.length)],
    tags: words(3, 3000),
    description: words(30, VOCABULARY).join(' '),
    collects: random() < 0.3 ? zipf(random, 500) : 0,
    extras: {
      kind: random() < 0.8 ? 'song' : random() < 0.5 ? 'stem' : 'one-shot',
      bpm: 70 + Math.floor(random() * 110),
      key: CAMELOT_KEYS[Math.floor(random() * 24)],
      waveform: Buffer.from(Array.from({ length: 400 }, () => random() * 256)).toString('base64'),
    },
  });
}

/** Fills a database through the indexer's own writer. Plays go in as SQL, since a million transactions take hours. */
export async function fillCatalogue(url: string, size: number): Promise<void> {
  const catalogue = openCatalogue(url, { queryMs: 600_000 });
  const tracks = Array.from({ length: size }, (_, index) => trackAt(index + 1));
  await catalogue.use(async (db) => {
    // No indexer may take it over, and find that Lens has none of these posts.
    await db.execute(
      sql`update catalogue.progress set holder = 'bench', held_until = now() + interval '1 day'`,
    );
    const perHour = trendOfPlayAt(new Date(3600_000));
    await db.execute(sql`
      with ids as (select * from unnest(${sql.param(tracks.map(({ id }) => id))}::text[]) with ordinality as t(id, place)),
      plays as (
        select 1 + floor(${size}::float8 * random() ^ 3)::bigint as place,
          date_trunc('hour', now() - random() * interval '90 days') as hour
        from setseed(0.5), generate_series(1, ${size * PLAYS_PER_TRACK}::integer)
      )
      insert into catalogue.play_hours select id, hour, count(*) from plays join ids using (place) group by 1, 2`);
    await db.execute(sql`
      insert into catalogue.play_totals
      select track_id, sum(plays), ${trendOfPlayAt(new Date())}::float8
        + ln(sum(plays * exp(extract(epoch from hour - now())::float8 / 3600 * ${perHour}::float8)))
      from catalogue.play_hours group by 1`);
    const random = seededRandom(1);
    for (let from = 0; from < size; from += BATCH) {
      const batch = tracks.slice(from, from + BATCH);
      const rows = batch.map((track, index) => {
        const parents = from > 0 && random() < 0.1 ? [1 + zipf(random, from)] : [];
        const entry = madeUpEntry(from + index + 1, track, { parents, remixable: random() < 0.5 });
        return { id: entry.id, claim: entryKeyOf(entry), entry };
      });
      await db.insert(entries).values(rows);
      await saveTracks(db, batch);
      const albums = batch.filter((_, index) => index % 20 === 0);
      await saveLists(
        db,
        albums.map(({ id, title, artist, author }) => ({
          id: `1${id}`,
          kind: 'album',
          title,
          artist,
          author,
          trackIds: [id],
        })),
      );
      if (from % (20 * BATCH) === 0) await db.execute(sql`analyze`);
    }
    await db.execute(sql`vacuum analyze`);
  });
  await catalogue.close();
}
