import { setTimeout as sleep } from 'node:timers/promises';
import { startOtherApp } from '../e2e/fixtures/other-app';
import type { Network } from '../lib/1-base/network/types';
import { type Browsing, withParameters } from '../lib/5-server/catalogue/choices';
import { querySql, startPostgres } from '../lib/5-server/catalogue/testing/databases';
import { wavFile } from '../lib/testing/audio';
import { newUser, postFromAnotherApp } from '../lib/testing/people';
import { fillCatalogue, GENRES, trackAt } from './big-catalogue';
import { median, percentile, type Row, ratioRow } from './report';

const SIZES = [10_000, 100_000];
const ROUNDS = 100;

async function getJson(url: string) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  return response.json();
}

async function hundredthPage(origin: string, browsing: Browsing): Promise<string> {
  let cursor: string | undefined;
  for (let page = 1; page < 100; page++)
    cursor = (await getJson(origin + withParameters('/api/tracks', { ...browsing, cursor }))).next;
  return withParameters('/api/tracks', { ...browsing, cursor });
}

function withTypo(title: string): string {
  const word = title.split(' ').reduce((a, b) => (b.length > a.length ? b : a));
  return word.length > 4 ? word.slice(0, 2) + word.slice(3) : word;
}

/** The path to ask of an app in a given round. */
async function casesFor(origin: string): Promise<Record<string, (round: number) => string>> {
  const known = (round: number) => trackAt(1 + ((round * 97) % SIZES[0]));
  const search = (q: string): string => withParameters('/api/search', { q });
  const list = (browsing: Browsing): string => withParameters('/api/tracks', browsing);
  const deep = [
    await hundredthPage(origin, { sort: 'new' }),
    await hundredthPage(origin, { sort: 'trending' }),
  ];
  return {
    'Search: the first one to six letters': (round) => search(known(round).title.slice(0, 1 + (round % 6))),
    'Search: a whole title': (round) => search(known(round).title),
    'Search: an artist': (round) => search(known(round).artist),
    'Search: a word with a typo': (round) => search(withTypo(known(round).title)),
    New: () => list({ sort: 'new' }),
    Trending: () => list({ sort: 'trending' }),
    'Most collected': () => list({ sort: 'collected' }),
    'Most remixed': () => list({ sort: 'remixed' }),
    'Trending by genre': (round) => list({ sort: 'trending', genre: GENRES[round % GENRES.length] }),
    'Samples by tempo, key and terms': (round) =>
      list({
        remix: 'allowed',
        bpmMin: `${80 + (round % 80)}`,
        bpmMax: `${100 + (round % 80)}`,
        compatibleKey: `${1 + (round % 12)}A`,
      }),
    'The hundredth page, of new and of trending': (round) => deep[round % 2],
  };
}

async function compareSizes(origins: string[]): Promise<Row[]> {
  const cases = await Promise.all(origins.map(casesFor));
  const rows: Row[] = [];
  for (const name of Object.keys(cases[0])) {
    const times: number[][] = origins.map(() => []);
    // The first rounds warm the code up and are not counted.
    for (let round = -20; round < ROUNDS; round++)
      // Whichever goes second finds the machine warm, so each goes first in half of the rounds. The cases repeat
      // every second round, so the order changes every other pair.
      for (const [index, origin] of round & 2 ? [...origins.entries()].reverse() : origins.entries()) {
        const started = performance.now();
        const { items, tracks = items } = await getJson(
          origin + cases[index][name](round < 0 ? ROUNDS - round : round),
        );
        if (round >= 0) times[index].push(performance.now() - started);
        if (tracks.length === 0) throw new Error(`“${name}” found nothing in round ${round}.`);
      }
    const row = ratioRow(name, median(times[1]), median(times[0]), 'ms', 2);
    rows.push({ ...row, value: `${row.value}, p95 ${percentile(times[1], 0.95).toFixed(0)} ms` });
  }
  return rows;
}

async function timeToSearchable(network: Network, appUrl: string): Promise<Row> {
  const user = await newUser(network);
  const bytes = wavFile({ seconds: 1 }).buffer;
  const times: number[] = [];
  for (let round = 0; round < 15; round++) {
    const title = `fresh${round}x`;
    await sleep(round * 37);
    const started = performance.now();
    const id = await postFromAnotherApp(user, { bytes, title });
    while ((await getJson(`${appUrl}/api/tracks?q=${title}`)).items[0]?.id !== id) await sleep(20);
    times.push((performance.now() - started) / 1000);
  }
  const worst = Math.max(...times);
  return {
    measure: 'From starting to post until it is searchable: the median and the worst of 15',
    value: `${median(times).toFixed(2)} s, ${worst.toFixed(2)} s`,
    limit: '2 s',
    ok: worst <= 2,
  };
}

export async function benchCatalogue(appUrl: string): Promise<Row[]> {
  const network: Network = await getJson(`${appUrl}/api/network`);
  const fresh = await timeToSearchable(network, appUrl);
  const postgres = await startPostgres();
  const apps: Awaited<ReturnType<typeof startOtherApp>>[] = [];
  try {
    for (const size of SIZES) {
      await querySql(postgres.url, `create database tracks_${size}`);
      const url = postgres.url.replace(/postgres$/, `tracks_${size}`);
      await fillCatalogue(url, size);
      apps.push(await startOtherApp(network, { DATABASE_URL: url }));
    }
    await querySql(postgres.url, 'checkpoint');
    for (const app of apps) await app.ready();
    return [...(await compareSizes(apps.map(({ url }) => url))), fresh];
  } finally {
    for (const app of apps) app.stop();
    await postgres.stop();
  }
}
