import { setTimeout as sleep } from 'node:timers/promises';
import { networkControls } from '../devnet/testing/controls';
import { median, type Row } from './report';

const LATENCY_MS = 100;
const ROUNDS = 15;

async function timeView(url: string, headers = {}): Promise<number> {
  const started = performance.now();
  const response = await fetch(url, { headers });
  await response.text();
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return performance.now() - started;
}

/** What a distant Lens and chain add to whole pages, and what each view asks of them. */
export async function benchDistance(appUrl: string): Promise<Row[]> {
  const { rpcUrl } = await (await fetch(`${appUrl}/api/network`)).json();
  const { setLatency, countRequests, setRateLimit } = networkControls(rpcUrl);
  const { items } = await (await fetch(`${appUrl}/api/tracks?q=glasshouse`)).json();
  const pages = { home: '/', artist: `/u/${items[0].author}`, track: `/track/${items[0].id}` };
  const rows: Row[] = [];
  for (const [name, path] of Object.entries(pages))
    for (const isCold of [false, true]) {
      const view = () => timeView(appUrl + path, isCold ? { 'cache-control': 'no-cache' } : {});
      await view();
      const times: number[][] = [[], []];
      const { lens, rpcCalls } = await countRequests(async () => {
        for (let round = 0; round < ROUNDS * 2; round++) {
          await setLatency((round % 2) * LATENCY_MS);
          times[round % 2].push(await view());
          await sleep(100);
        }
      });
      await setLatency(0);
      const [trips, requests] = [
        (median(times[1]) - median(times[0])) / LATENCY_MS,
        (lens + rpcCalls) / ROUNDS / 2,
      ];
      rows.push({
        measure: `The ${name} page, ${isCold ? 'made afresh' : 'seen before'}`,
        value: `${trips.toFixed(2)} round trips (${median(times[1]).toFixed(0)} against ${median(times[0]).toFixed(0)} ms), ${requests.toFixed(1)} requests`,
        ...(!isCold && { limit: '0.5 round trips, 1 request', ok: trips <= 0.5 && requests <= 1 }),
      });
    }

  const { items: others } = await (await fetch(`${appUrl}/api/tracks?sort=new&limit=10`)).json();
  await setRateLimit({ requests: 1, perSeconds: 20 });
  let served = 0;
  const times: number[] = [];
  for (const { id, streamUrl } of others) {
    const started = performance.now();
    const response = await fetch(`${appUrl}/track/${id}?unseen`);
    if (response.ok && (await response.text()).includes(streamUrl) && (await fetch(streamUrl)).ok) served++;
    times.push(performance.now() - started);
  }
  await setRateLimit(null);
  // The app waits out the last Retry-After, and then its own short deadlines.
  await sleep(36_000);
  return [
    ...rows,
    {
      measure: 'Unseen track pages served with their stream while Lens and the chain answer 429',
      value: `${served} of ${others.length}; median ${median(times).toFixed(0)} ms, slowest ${Math.max(...times).toFixed(0)} ms`,
      limit: 'All',
      ok: served === others.length,
    },
  ];
}
