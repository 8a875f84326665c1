import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseEnv } from 'node:util';
import autocannon from 'autocannon';
import type { RunningApp } from './app';
import { percentile, type Row, ratioRow } from './report';

const CALLS = 100;
const LENS_DEADLINE_MS = 500;
const SOMEONE = `0x${'1'.repeat(40)}`;

async function timed(call: () => Promise<Response>): Promise<number> {
  const startedAt = performance.now();
  const response = await call();
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}.`);
  return performance.now() - startedAt;
}

/** The authorization endpoint against a trivial route, at rest and while visitors keep the process busy. */
export async function benchAuthorize({ url, dataDir }: RunningApp): Promise<Row[]> {
  const { STEMMA_AUTHORIZATION_SECRET } = parseEnv(await readFile(join(dataDir, 'app.env'), 'utf8'));
  const authorize = (): Promise<Response> =>
    fetch(`${url}/api/authorize`, {
      method: 'POST',
      headers: { authorization: `Bearer ${STEMMA_AUTHORIZATION_SECRET}` },
      body: JSON.stringify({ account: SOMEONE, signedBy: SOMEONE }),
    });
  const first = await timed(authorize);
  const rows: Row[] = [
    {
      measure: 'The first call of `/api/authorize` after a start',
      value: `${first.toFixed(0)} ms`,
      limit: '500 ms',
      ok: first < LENS_DEADLINE_MS,
    },
  ];
  for (const connections of [0, 10, 50]) {
    const visitors =
      connections > 0 && autocannon({ url, connections, duration: 300, timeout: 30 }, () => {});
    await sleep(connections > 0 ? 3_000 : 0);
    const [ours, trivial]: number[][] = [[], []];
    for (let call = 0; call < (connections > 10 ? CALLS / 4 : CALLS); call++) {
      ours.push(await timed(authorize));
      trivial.push(await timed(() => fetch(`${url}/api/live`)));
    }
    if (visitors) visitors.stop();
    const when = connections > 0 ? `${connections} connections loading the home page` : 'at rest';
    rows.push(
      ratioRow(
        `Its p95 against \`/api/live\`, ${when}`,
        percentile(ours, 0.95),
        percentile(trivial, 0.95),
        'ms',
      ),
    );
  }
  return rows;
}
