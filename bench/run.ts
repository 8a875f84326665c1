import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, chromium } from '@playwright/test';
import { forgetBuild } from '../cli/build';
import { fullBrowser } from '../cli/chromium';
import { reservePorts } from '../devnet/testing/devnet';
import { type RunningApp, startApp } from './app';
import { benchAuthorize } from './authorize';
import { benchCatalogue } from './catalogue';
import { benchDistance } from './distance';
import { benchGate } from './gate';
import { benchInstall } from './install';
import { benchIntake } from './intake';
import { benchLighthouse } from './lighthouse';
import { benchLoad } from './load';
import { benchPlayback } from './playback';
import { benchRemix } from './remix';
import { formatRow, type Row } from './report';
import { benchRequests } from './requests';
import { benchStart } from './start';
import { benchWeight } from './weight';

/** In the order in which they run. Those that need the demo's data as it is come first. */
const PARTS: Record<string, (browser: Browser, app: RunningApp) => Promise<Row[]>> = {
  authorize: (_, running) => benchAuthorize(running),
  weight: (browser, { url }) => benchWeight(browser, url),
  lighthouse: (_, { url }) => benchLighthouse(url),
  distance: (_, { url }) => benchDistance(url),
  load: (_, running) => benchLoad(running),
  start: (_, running) => benchStart(running, restart),
  playback: (browser, { url }) => benchPlayback(browser, url),
  gate: (browser, { url }) => benchGate(browser, url),
  intake: (_, { url }) => benchIntake(url),
  remix: benchRemix,
  requests: benchRequests,
  catalogue: (_, { url }) => benchCatalogue(url),
  install: benchInstall,
};

const known = Object.keys(PARTS);
const asked = process.argv.length > 2 ? process.argv.slice(2) : known;
if (asked.some((name) => !known.includes(name))) {
  console.error(`Usage: npm run bench -- [${known.join('] [')}]`);
  process.exit(2);
}

function show(rows: Row[]): void {
  for (const row of rows) console.log(formatRow(row));
  if (rows.some(({ ok }) => ok === false)) process.exitCode = 1;
}

const { basePort, release } = await reservePorts();
release();
const dataDir = await mkdtemp(join(tmpdir(), 'stemma-bench-'));
const browser = await chromium.launch(fullBrowser());
console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}, Chromium ${browser.version()}\n`,
);
console.log('| Measure | Figure | Limit |\n|---|---|---|');

if (asked.includes('start')) await forgetBuild();
let app = await startApp(basePort, dataDir);

async function restart(): Promise<RunningApp> {
  await app.stop();
  app = await startApp(basePort, dataDir);
  return app;
}

try {
  for (const [name, measure] of Object.entries(PARTS))
    if (asked.includes(name)) show(await measure(browser, app));
} finally {
  await browser.close();
  await app.stop();
  await rm(dataDir, { recursive: true, force: true });
}
