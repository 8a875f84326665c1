import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import autocannon from 'autocannon';
import type { RunningApp } from './app';
import { percentile, type Row } from './report';
import { publishTracks } from './tracks';

const CONNECTIONS = 50;
const TRACKS = 200;
const MIN_RATIO = 0.5;
const SECONDS = 10;
const WARM_SECONDS = 8;
const SOAK_ROUNDS = 9;
/** Longer than the time limits that keep a finished request's timers alive. */
const REST_MS = 25_000;

type Load = { perSecond: number; p95: number; errors: number };

/** Every connection draws from one turn through `paths`, so that they do not all ask for the same page together. */
async function load(url: string, paths: string[], options: Partial<autocannon.Options>): Promise<Load> {
  const times: number[] = [];
  let turn = 0;
  const requests = [{ setupRequest: (request) => ({ ...request, path: paths[turn++ % paths.length] }) }];
  const started = performance.now();
  let ended = started;
  const result = await new Promise<autocannon.Result>((resolve, reject) =>
    autocannon({ url, requests, connections: CONNECTIONS, timeout: 60, ...options }, (error, done) =>
      error ? reject(error) : resolve(done),
    ).on('response', (_client, _status, _bytes, ms) => {
      times.push(ms);
      ended = performance.now();
    }),
  );
  return {
    perSecond: (times.length / (ended - started)) * 1000,
    p95: percentile(times, 0.95),
    errors: result.errors + result.non2xx,
  };
}

const megabytesOf = (pid: string): number => Number(execFileSync('ps', ['-o', 'rss=', '-p', pid])) / 1024;

export async function benchLoad({ url, output, liveHeap }: RunningApp): Promise<Row[]> {
  const tracks = await publishTracks(url, TRACKS);
  // Pages made within half a minute of a change are not kept for long.
  await sleep(35_000);
  const timed = { duration: SECONDS };
  const gzipped = { ...timed, headers: { 'accept-encoding': 'gzip' } };
  const cases: [measure: string, paths: string[], options: object, min?: number][] = [
    ['A trivial dynamic route', ['/api/live'], timed],
    [`${TRACKS} track pages, each for the first time`, tracks, { amount: TRACKS }],
    ['Home page', ['/'], timed, MIN_RATIO],
    [`Track pages, spread over ${TRACKS}`, tracks, timed, MIN_RATIO],
    ['Home page, gzipped', ['/'], gzipped],
    ['Track pages, gzipped', tracks, gzipped],
    ['`/api/tracks`', ['/api/tracks'], timed],
    ['`/api/tracks?sort=new`', ['/api/tracks?sort=new'], timed],
  ];
  const pid = /"pid":(\d+)/.exec(output)?.[1] ?? '';
  const rows: Row[] = [];
  const { items } = await (await fetch(`${url}/api/tracks?q=glasshouse`)).json();
  const others = ['/api/live', '/', '/api/tracks', '/api/tracks?sort=new', `/track/${items[0].id}`];
  await load(url, others, { duration: WARM_SECONDS });
  await load(url, ['/api/live'], { duration: WARM_SECONDS });
  let baseline: number | undefined;
  for (const [measure, paths, options, min] of cases) {
    const { perSecond, p95, errors } = await load(url, paths, options);
    baseline ??= perSecond;
    const ratio = perSecond / baseline;
    const value = `${perSecond.toFixed(0)} a second (${ratio.toFixed(2)}×), p95 ${p95.toFixed(0)} ms, ${errors} errors`;
    rows.push({
      measure,
      value,
      limit: min ? `At least ${min}×` : 'No errors',
      ok: errors === 0 && ratio >= (min ?? 0),
    });
  }

  const mixed = tracks.flatMap((track) => [track, ...others]);
  const heapAtRest = async (): Promise<number> =>
    sleep(REST_MS).then(async () => (await liveHeap(Number(pid))) / 1e6);
  const before = await heapAtRest();
  let [errors, resident] = [0, 0];
  for (let round = 0; round < SOAK_ROUNDS; round++) {
    errors += (await load(url, mixed, timed)).errors;
    resident = Math.max(resident, megabytesOf(pid));
  }
  const after = await heapAtRest();
  rows.push(
    {
      measure: `The app's live heap after ${SOAK_ROUNDS * SECONDS} s more of mixed load, against before`,
      value: `${(after / before).toFixed(2)}× (${after.toFixed(0)} against ${before.toFixed(0)} MB), ${errors} errors`,
      limit: '1.1×',
      ok: after / before <= 1.1 && errors === 0,
    },
    { measure: 'Its most resident memory meanwhile', value: `${resident.toFixed(0)} MB` },
  );
  return rows;
}
