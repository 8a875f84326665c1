import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import fc from 'fast-check';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { vacuum } from '../../../cli/postgres/serve';
import { entryKeyOf } from '../../4-features/remix/works';

import { rateLimiter } from '../http/limits';

import { firstValues, readAs } from '../http/parameters';
import { processState } from '../http/process-state';
import { readPlayHistory } from '../plays/history';
import { MAX_PLAYS_PER_ADDRESS, recordPlay } from '../plays/record';
import { type Catalogue, openCatalogue } from './database';
import { clearIndex } from './indexer/rebuild';
import { browseTracks } from './read/browse';
import { PlaysQuery, TrackQuery } from './read/query';
import { searchEverything, topSubjects } from './read/search';
import { countRequests } from './request-counts';
import { entries, requestCounts } from './schema';
import { DATABASES, querySql, type TestDatabase } from './testing/databases';
import { madeUpEntry, madeUpTrack, profileNamed } from './testing/tracks';
import { saveLists } from './write/subjects';
import { removeTracks, saveTracks } from './write/tracks';

const HOUR = 3600_000;
const NOON = Date.UTC(2026, 5, 10, 12);

describe.for(DATABASES)('on $name', ({ start }) => {
  let database: TestDatabase;
  let catalogue: Catalogue;
  let count = 0;
  beforeAll(async () => {
    database = await start();
    catalogue = openCatalogue(database.url);
  });
  afterAll(async () => {
    await catalogue.close();
    await database.stop();
  });
  beforeEach(() => catalogue.use((db) => clearIndex(db)));

  test('processes share a rate limit, and each keeps its own while the catalogue is down', async () => {
    onTestFinished(() => void delete processState.countRequests);
    processState.countRequests = (key, count) => catalogue.use((db) => countRequests(db, key, count));
    const allowedOf = async (caller) => {
      const processes = [rateLimiter('test', 120), rateLimiter('test', 120)];
      const tries = Array.from({ length: 300 }, (_, index) => processes[index % 2](caller));
      return (await Promise.all(tries)).filter(Boolean).length;
    };
    expect([await allowedOf('10.0.0.1'), await allowedOf('10.0.0.1'), await allowedOf('10.0.0.2')]).toEqual([
      120, 0, 120,
    ]);
    await catalogue.use((db) => db.update(requestCounts).set({ expiresAt: new Date(0) }));
    expect(await allowedOf('10.0.0.1')).toBe(120);
    processState.countRequests = () => Promise.reject(new Error('Down'));
    expect(await allowedOf('10.0.0.1')).toBe(240);
  });

  const save = (tracks) => catalogue.use((db) => saveTracks(db, tracks));
  async function add(...fields) {
    const tracks = fields.map((one) => madeUpTrack(++count, typeof one === 'string' ? { title: one } : one));
    await save(tracks);
    return tracks;
  }
  const browse = async (query, options) => {
    const parsed = readAs(TrackQuery, firstValues(query));
    return catalogue.use((db) => browseTracks(db, parsed, options));
  };
  const titles = async (query, options) =>
    (await browse(query, options)).items.map(({ track }) => track.title);
  const search = (q) => catalogue.use((db) => searchEverything(db, q, 10));
  const play = (track, listener, at = NOON, address = '192.0.2.7') =>
    catalogue.use((db) => recordPlay(db, { trackId: track.id, listener, address, at: new Date(at) }));

  test('search forgives case, accents, width and typos, in any script', async () => {
    const cases = {
      'Café Négro': ['cafe negro', 'CAFÉ', 'negro caf', 'Cafe\u0301', 'ｃａｆｅ'],
      'Straße nach Łódź': ['strasse', 'lodz', 'STRAẞE'],
      Glasshouse: [
        'g',
        'glassh',
        'glashouse',
        'glasshuose',
        'glassshouse',
        'glashou',
        'lgasshouse',
        'glazshouze',
      ],
      'Ёлочка зелёная': ['елочка', 'ЗЕЛЕН', 'зиленая', 'ёлчка'],
      東京の夜明け: ['東京', '夜明け', '夜', '京の夜'],
      サクラ前線: ['さくら', 'ｻｸﾗ'],
      '봄날의 노래': ['봄날', '노래', '봄날의'.normalize('NFD')],
      'Don’t Stop': ["don't", 'dont stop'],
      'Lo-Fi Rain': ['lofi', 'lo fi', 'LO-FI'],
      '!!!': ['!!!'],
      '🔥 Heat': ['🔥'],
      Οδός: ['οδος', 'ΟΔΟΣ'],
    };
    await add(...Object.keys(cases));
    for (const [title, queries] of Object.entries(cases))
      for (const q of queries) expect(await titles({ q }), q).toEqual([title]);
    for (const q of [
      'zebra',
      '大阪',
      'cafe stop',
      '%',
      '_',
      "'; drop table tracks; --",
      '\0',
      '\\',
      '\ud800',
    ])
      expect(await titles({ q }), q).toEqual([]);
  });

  test('a whole name comes first, then names, then tags; the more played first in each', async () => {
    const [, , loved] = await add(
      'Rain',
      'Purple Rain',
      'Rainbow',
      { title: 'Drizzle', tags: ['rain'] },
      'Ruin',
    );
    await add('Rain Again');
    await play(loved, 'listener');
    const order = ['Rain', 'Rainbow', 'Rain Again', 'Purple Rain', 'Drizzle'];
    expect(await titles({ q: 'rain' })).toEqual(order);
    expect((await browse({ q: 'rain' })).loose).toBe(false);
    expect(await browse({ q: 'drizle' })).toMatchObject({
      loose: true,
      items: [{ track: { title: 'Drizzle' } }],
    });
  });

  test('search finds artists, albums, genres and tags, and forgets them with their last track', async () => {
    const fields = { artist: 'Björk Demo', genre: 'Trip-Hop', tags: ['Nocturne', 'nocturne'] };
    const [first, second] = await add(fields, { ...fields, genre: 'trip hop' });
    const list = {
      id: '5',
      kind: 'album',
      title: 'Night Ferry',
      artist: '',
      author: first.author,
      trackIds: ['1'],
    };
    await catalogue.use((db) => saveLists(db, [list]));
    expect(await search('bjork')).toMatchObject({
      artists: [{ subject: { name: 'Björk Demo' }, tracks: 2 }],
      lists: [{ subject: { title: 'Night Ferry' } }],
    });
    expect((await search('night fery')).lists).toHaveLength(1);
    expect((await search('noct')).tags).toMatchObject([{ tracks: 2 }]);
    expect((await search('triphop')).genres).toMatchObject([{ tracks: 2 }]);

    await save([{ ...first, tags: [], genre: 'Jazz', author: { ...first.author, name: 'Renamed' } }]);
    await catalogue.use((db) => removeTracks(db, [second.id]));
    expect((await search('noct')).tags).toEqual([]);
    expect((await search('renamed')).artists).toMatchObject([{ tracks: 1 }]);
    expect(await catalogue.use((db) => topSubjects(db, 'genre', 9))).toEqual([
      { subject: 'Jazz', tracks: 1 },
    ]);
  });

  test('filters narrow by genre, kind, tempo, key and remix terms', async () => {
    const sound = (title, extras, more) => madeUpTrack(++count, { title, extras, ...more });
    const tracks = [
      sound('kick', { kind: 'one-shot' }, { genre: 'Drum & Bass', tags: ['Low End'] }),
      sound('pad', { kind: 'stem', bpm: 120, key: '12A' }),
      sound('song', { bpm: 127.5, key: '1A', stems: [{ name: 'Vocal' }] }),
      sound('relative', { bpm: 90, key: '12B' }),
      sound('closed', { bpm: 128, key: '1B' }, { artist: 'Owner' }),
    ];
    const terms = [{}, { remixShareBps: 500 }, { nonCommercial: true }, undefined, { remixable: false }];
    const rows = tracks.flatMap((track, index) =>
      terms[index] ? madeUpEntry(index + 1, track, terms[index]) : [],
    );
    await catalogue.use((db) =>
      db.insert(entries).values(rows.map((entry) => ({ id: entry.id, claim: entryKeyOf(entry), entry }))),
    );
    await save(tracks);
    for (const [query, expected] of [
      [{ genre: 'drum & BASS' }, ['kick']],
      [{ tag: 'low-end' }, ['kick']],
      [{ kind: 'song' }, ['closed', 'relative', 'song']],
      [{ stems: 'true' }, ['song', 'pad']],
      [{ q: 'vocal' }, ['song']],
      [{ bpmMin: '120', bpmMax: '127.5' }, ['song', 'pad']],
      [{ key: 'C#m' }, ['pad']],
      [{ compatibleKey: '12a' }, ['relative', 'song', 'pad']],
      [{ remix: 'allowed' }, ['song', 'pad', 'kick']],
      [{ remix: 'free' }, ['kick']],
      [{ remix: 'share' }, ['pad']],
      [{ remix: 'non-commercial' }, ['song']],
      [{ remix: 'none' }, ['closed', 'relative']],
      [{ remixableBy: profileNamed('Owner').address, bpmMin: '125' }, ['closed', 'song']],
    ])
      expect(await titles(query), JSON.stringify(query)).toEqual(expected);
  });

  test('every order pages through each track once, whatever ties and arrivals there are', async () => {
    const publishedAt = new Date(NOON).toISOString();
    const tracks = await add(
      ...Array.from({ length: 23 }, (_, n) => ({
        title: ['Echo', 'Echoes', 'Other'][n % 3],
        tags: ['echo'],
        collects: n % 4,
        publishedAt,
      })),
    );
    for (const [n, track] of tracks.slice(0, 9).entries())
      await play(track, 'listener', NOON + (n % 3) * 777);
    const sorts = ['new', 'trending', 'collected', 'remixed'].map((sort) => ({ sort }));
    for (const query of [...sorts, { q: 'echo' }, { q: 'ehco' }, { q: 'echo', sort: 'collected' }]) {
      const whole = (await browse(query)).items.map(({ track }) => track.id);
      expect(whole).toHaveLength(23);
      const paged = [];
      for (let cursor = ''; cursor !== null; ) {
        const page = await browse({ ...query, cursor, limit: '4' });
        paged.push(...page.items.map(({ track }) => track.id));
        cursor = page.next;
      }
      expect(paged, JSON.stringify(query)).toEqual(whole);
    }

    const { next, items } = await browse({ sort: 'new', limit: '4' });
    await add({ publishedAt: new Date(NOON + 1000).toISOString() });
    const rest = await browse({ sort: 'new', cursor: next });
    expect(new Set([...items, ...rest.items].map(({ track }) => track.id))).toEqual(
      new Set(tracks.map(({ id }) => id)),
    );
    await expect(browse({ sort: 'trending', cursor: next })).rejects.toThrow(/^cursor /);
  });

  test('any text can be stored, searched for and passed as a cursor', async () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 60 }),
      fc.constant('a\0b \ud800 "{x,y}" \\'),
    );
    await fc.assert(
      fc.asyncProperty(text, async (title) => {
        const [track] = await add({ title, artist: title, genre: title, tags: [title] });
        const { items } = await browse({ author: track.author.address, limit: '1' });
        expect(items[0].track).toEqual(track);
        if (/[\p{Lu}\p{Ll}]/u.test(title)) expect(await titles({ q: title })).toContain(title);
        await expect(browse({ cursor: `c1.${title}` })).rejects.toMatchObject({ code: 'bad-input' });
      }),
      { seed: 7, numRuns: 40 },
    );
  });

  test('a listener counts once an hour, an address only so often, and no address is kept', async () => {
    const [track, other] = await add('One', 'Two');
    const twice = await Promise.all([play(track, 'ann'), play(track, 'ann')]);
    expect(twice.sort()).toEqual([false, true]);
    expect(await play(track, 'ann', NOON + HOUR - 1, '198.51.100.1')).toBe(false);
    expect(await play(track, 'ann', NOON + HOUR)).toBe(true);
    expect(await play(other, 'ann')).toBe(true);
    for (let n = 0; n < MAX_PLAYS_PER_ADDRESS + 5; n++)
      await play(other, `made-up-${n}`, NOON, `2001:db8::${n}`);
    expect((await browse({ sort: 'new' })).items.map(({ plays }) => plays)).toEqual([
      MAX_PLAYS_PER_ADDRESS + 1,
      2,
    ]);

    for (const table of ['recent_plays', 'play_hours', 'play_totals']) {
      const { rows } = await querySql(database.url, `select * from catalogue.${table}`);
      expect(rows.length).toBeGreaterThan(0);
      expect(JSON.stringify(rows)).not.toMatch(/192\.0\.2|198\.51|2001:|ann|made-up/);
    }
  });

  test('trending favours recent plays, and outlasts a rebuild', async () => {
    const tracks = await add('Old hit', 'Fresh', 'Steady', 'Unheard');
    for (let n = 0; n < 6; n++) await play(tracks[0], `l${n}`, NOON - 6 * 24 * HOUR);
    await play(tracks[1], 'l');
    for (let n = 0; n < 3; n++) await play(tracks[2], `l${n}`, NOON - 2 * 24 * HOUR);
    const chart = () => titles({ sort: 'trending' }, { rankedOnly: true });
    expect(await chart()).toEqual(['Steady', 'Fresh', 'Old hit']);
    await catalogue.use((db) => clearIndex(db));
    await save(tracks);
    expect(await chart()).toEqual(['Steady', 'Fresh', 'Old hit']);
  });

  test('an artist’s plays are given by day, in their own time zone', async () => {
    const [track, other] = await add({ title: 'A', artist: 'Counted' }, { title: 'B', artist: 'Counted' });
    await play(track, 'late', NOON - 13 * HOUR);
    await play(track, 'noon');
    await play(other, 'long ago', NOON - 100 * HOUR);
    const history = (more) =>
      catalogue.use((db) =>
        readPlayHistory(
          db,
          readAs(PlaysQuery, { author: track.author.address, days: '2', ...more }),
          new Date(NOON),
        ),
      );
    expect(await history()).toEqual({
      days: [
        { date: '2026-06-09', plays: 1 },
        { date: '2026-06-10', plays: 1 },
      ],
      tracks: [
        { id: track.id, title: 'A', plays: 2, allTime: 2 },
        { id: other.id, title: 'B', plays: 0, allTime: 1 },
      ],
    });
    expect((await history({ timeZone: 'Asia/Tokyo' })).days.map(({ plays }) => plays)).toEqual([0, 2]);
    expect((await history({ track: other.id })).days.map(({ plays }) => plays)).toEqual([0, 0]);
  });

  test('many connections at once each get their own answer', async () => {
    const names = Array.from({ length: 30 }, (_, n) => `${'long '.repeat(30)}x${n}y`);
    await add(...names);
    const padding = 'p'.repeat(200_000);
    const echoes = names.map(
      async (name) => (await querySql(database.url, 'select left($1, 160) as t', [name + padding])).rows[0].t,
    );
    const found = await Promise.all(names.map((_, n) => titles({ q: `x${n}y` })));
    expect(found).toEqual(names.map((name) => [name]));
    expect(await Promise.all(echoes)).toEqual(names.map((name) => (name + padding).slice(0, 160)));
  });

  test('a vacuum tells the planner how many tracks there are', async () => {
    await add('One', 'Two', 'Three');
    await vacuum(Number(new URL(database.url).port));
    const estimate = "select reltuples from pg_class where oid = 'catalogue.tracks'::regclass";
    expect((await querySql(database.url, estimate)).rows).toEqual([{ reltuples: 3 }]);
  });

  test('an outage is one clear error, and ends by itself', async () => {
    await add('Kept');
    await database.halt();
    await expect(titles({ q: 'kept' })).rejects.toMatchObject({ code: 'catalogue-down' });
    await database.resume();
    expect(await titles({ q: 'kept' })).toEqual(['Kept']);
  });

  test('connections that break as a transaction begins do not use up the pool', async () => {
    const url = new URL(database.url);
    const { port, hostname } = url;
    let isCutting = false;
    const relay = createServer((near) => {
      const far = connect(Number(port), hostname).on('error', () => {});
      far.pipe(near).on('error', () => {});
      near.on('close', () => far.destroy());
      near.on('data', (bytes) => (isCutting && bytes.includes('begin') ? near.destroy() : far.write(bytes)));
    }).listen(0, hostname);
    await once(relay, 'listening');
    url.port = relay.address().port;
    const relayed = openCatalogue(url.href);
    const transact = () => relayed.use((db) => db.transaction(async () => 'done'));
    await transact();
    isCutting = true;
    for (let tries = 0; tries < 10; tries++)
      await expect(transact()).rejects.toMatchObject({ code: 'catalogue-down' });
    isCutting = false;
    expect(await transact()).toBe('done');
    await relayed.close();
    relay.close();
  });
});

test.each([
  ['kind', 'album'],
  ['key', 'H#'],
  ['compatibleKey', '13A'],
  ['bpmMin', 'fast'],
  ['bpmMax', '-1'],
  ['bpmMax', '1e3'],
  ['sort', 'best'],
  ['limit', '0'],
  ['limit', '1.5'],
  ['remix', 'constructor'],
  ['author', 'ann'],
  ['q', 'x'.repeat(201)],
])('a bad %s is refused by name', (name, value) => {
  expect(() => readAs(TrackQuery, { [name]: value })).toThrow(new RegExp(`^${name} must `));
});
