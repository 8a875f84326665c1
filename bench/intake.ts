import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { type CDPSession, chromium } from '@playwright/test';
import { fullBrowser, onPath } from '../cli/chromium';
import { median, type Row, ratioRow } from './report';

type Timing = { seconds: number; longestTaskMs: number; stage: string };
type Drop = Timing & { peakMegabytes: number };

const ROUNDS = 3;
const MAX_FFMPEG_RATIO = 2.5;
const MAX_LONG_RATIO = 12;
const MAX_EXTRA_MEGABYTES = 500;
const DROP_TIMEOUT_MS = 15 * 60_000;

/** A chord, a kick drum and noise that differs between the sides: about as hard to encode as music. */
const SIDES = [0, 1].map(
  (side) =>
    `0.12*(sin(${1382 + side}*t)+sin(${1643 - side}*t)+sin(2071*t))+0.3*sin(377*t)*exp(-20*mod(t\\,0.5))` +
    `+0.3*(random(${side})-0.5)*exp(-${12 + 6 * side}*mod(t\\,0.25))`,
);

/** Runs in the page. It is text because tsx would wrap a function in helpers that the page lacks. */
const WATCH_DRAFT = `window.timing = new Promise((resolve) => {
  let started = 0;
  let longestTaskMs = 0;
  addEventListener('input', () => { started = performance.now(); }, { capture: true, once: true });
  new PerformanceObserver((tasks) => {
    for (const { duration } of tasks.getEntries()) if (started) longestTaskMs = Math.max(longestTaskMs, duration);
  }).observe({ type: 'longtask' });
  new MutationObserver(() => {
    const stage = document.querySelector('[data-testid="draft"]')?.dataset.stage;
    if (stage !== 'ready' && stage !== 'failed') return;
    resolve({ seconds: (performance.now() - started) / 1000, longestTaskMs, stage });
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['data-stage'] });
  setTimeout(resolve, ${DROP_TIMEOUT_MS}, { stage: 'stuck' });
}); undefined`;

const run = promisify(execFile);

/** Resolves with the seconds it took. */
async function ffmpeg(...args: string[]): Promise<number> {
  const started = performance.now();
  await run('ffmpeg', ['-v', 'error', '-y', ...args]);
  return (performance.now() - started) / 1000;
}

async function residentMegabytes(browser: CDPSession): Promise<number> {
  const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
  const { stdout } = await run('ps', ['-o', 'rss=', '-p', processInfo.map(({ id }) => id).join()]);
  return stdout.split('\n').reduce((sum, kibibytes) => sum + Number(kibibytes) * 1024, 0) / 1e6;
}

/** Drops a file on the publish page of a new browser, so that every run starts with cold caches. */
async function drop(appUrl: string, file: string, folder: string): Promise<Drop> {
  // A profile on disk, as a musician has: a private window would keep the saved draft in memory.
  const context = await chromium.launchPersistentContext(
    await mkdtemp(join(folder, 'profile-')),
    fullBrowser(),
  );
  try {
    const session = await context.browser()?.newBrowserCDPSession();
    if (!session) throw new Error('Chromium did not offer a debugging session.');
    const page = await context.newPage();
    await page.goto(new URL('/publish', appUrl).href, { waitUntil: 'networkidle' });
    await page.evaluate(WATCH_DRAFT);
    await page.getByLabel('Audio file').setInputFiles(file);

    const finished = page.evaluate<Timing>('window.timing');
    let timing: Timing | undefined;
    let peakMegabytes = 0;
    while (!timing) {
      peakMegabytes = Math.max(peakMegabytes, await residentMegabytes(session));
      timing = await Promise.race([finished, sleep(500, undefined)]);
    }
    if (timing.stage !== 'ready') throw new Error(`The draft ended as ${timing.stage}, not ready.`);
    return { ...timing, peakMegabytes };
  } finally {
    await context.close();
  }
}

async function measure(appUrl: string, folder: string): Promise<Row[]> {
  const [loop, short, long] = [join(folder, 'loop.wav'), join(folder, '5.wav'), join(folder, '50.wav')];
  await ffmpeg('-f', 'lavfi', '-i', `aevalsrc=${SIDES.join('|')}:s=48000:d=30`, '-c:a', 'pcm_s24le', loop);
  await ffmpeg('-stream_loop', '9', '-i', loop, '-c', 'copy', short);
  await ffmpeg('-stream_loop', '99', '-i', loop, '-c', 'copy', long);

  // Taking turns, so that a busy spell on the machine falls on both.
  const baselines: number[] = [];
  const drops: Drop[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    baselines.push(
      await ffmpeg('-i', short, '-c:a', 'libmp3lame', '-b:a', '192k', join(folder, 'baseline.mp3')),
    );
    drops.push(await drop(appUrl, short, folder));
  }
  const longDrop = await drop(appUrl, long, folder);

  const baseline = median(baselines);
  const seconds = median(drops.map((each) => each.seconds));
  const megabytes = median(drops.map((each) => each.peakMegabytes));
  const extra = longDrop.peakMegabytes - megabytes;
  const longestTask = Math.max(...[...drops, longDrop].map((each) => each.longestTaskMs));
  return [
    ratioRow(
      'Drop to ready, 5-minute 24-bit 48 kHz WAV, against native `ffmpeg`',
      seconds,
      baseline,
      's',
      MAX_FFMPEG_RATIO,
    ),
    ratioRow(
      'A 50-minute WAV against the 5-minute one: time',
      longDrop.seconds,
      seconds,
      's',
      MAX_LONG_RATIO,
    ),
    {
      measure: 'A 50-minute WAV against the 5-minute one: more memory',
      value: `${Math.round(extra)} MB (${Math.round(longDrop.peakMegabytes)} against ${Math.round(megabytes)})`,
      limit: `${MAX_EXTRA_MEGABYTES} MB`,
      ok: extra < MAX_EXTRA_MEGABYTES,
    },
    {
      measure: 'Longest main-thread task while preparing',
      // Browsers report no task shorter than this.
      value: longestTask > 0 ? `${Math.round(longestTask)} ms` : 'under 50 ms',
    },
  ];
}

/** Times the publish page at `appUrl`. Needs about 2 GB of temporary disk. */
export async function benchIntake(appUrl: string): Promise<Row[]> {
  if (!onPath('ffmpeg')) return [{ measure: 'Intake', value: 'not measured: ffmpeg is not on PATH' }];
  const folder = await mkdtemp(join(tmpdir(), 'stemma-bench-'));
  try {
    return await measure(appUrl, folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
