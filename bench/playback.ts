import { recordSound } from '../e2e/fixtures/sound';
import { button, expectNowPlaying, player, pressPlay } from '../e2e/fixtures/steps';
import { toneInPieces, wavFile } from '../lib/testing/audio';
import { newUser, release } from '../lib/testing/people';
import { median, ratioRow } from './report';

const ROUNDS = 15;
const MAX_START_RATIO = 1.5;
const MAX_GAP_MS = 10;

/** Runs in the page: the time from the next click until an audio element's own clock has moved. */
const WATCH_START = `window.started = new Promise((resolve) => {
  addEventListener('click', () => {
    const clicked = performance.now();
    const from = document.querySelector('audio')?.currentTime ?? 0;
    const timer = setInterval(() => {
      if (!(document.querySelector('audio')?.currentTime > from)) return;
      clearInterval(timer);
      resolve(performance.now() - clicked);
    }, 1);
  }, { capture: true, once: true });
}); undefined`;

/** In a new context, so that nothing is cached. */
export async function timeStart(
  browser,
  url,
  { open = () => browser.newPage(), prepare = undefined, check = undefined } = {},
) {
  const page = await open();
  await page.goto(url, { waitUntil: 'networkidle' });
  await prepare?.(page);
  await page.evaluate(WATCH_START);
  await pressPlay(page);
  const milliseconds = await page.evaluate('window.started');
  await check?.(page);
  await page.context().close();
  return milliseconds;
}

async function albumGap(browser, url) {
  const page = await browser.newPage();
  const heard = await recordSound(page);
  await page.goto(url, { waitUntil: 'networkidle' });
  await pressPlay(page);
  await expectNowPlaying(page, 'Test tone 2');
  await button(player(page), 'Play').waitFor();
  const { seconds, longestSilenceMs } = await heard();
  await page.close();
  if (seconds < 5.9) throw new Error(`Only ${seconds} s of the album's 6 were heard.`);
  return longestSilenceMs;
}

export async function benchPlayback(browser, appUrl) {
  const network = await (await fetch(`${appUrl}/api/network`)).json();
  const lone = await newUser(network);
  const { path, track } = await release(lone, { files: [wavFile({ seconds: 300 })] });
  const album = await release(await newUser(network), { files: toneInPieces(2, 3) });
  const bareAudio = (page) =>
    page.setContent(
      `<main><audio preload="none" src="${track.streamUrl}"></audio><button onclick="this.previousSibling.play()">Play</button></main>`,
    );
  // The site's Content-Security-Policy would stop the bare page's handler.
  const withoutPolicy = () => browser.newPage({ bypassCSP: true });

  const [bare, ours, fromList] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    bare.push(await timeStart(browser, `${appUrl}/api/health`, { open: withoutPolicy, prepare: bareAudio }));
    ours.push(await timeStart(browser, appUrl + path));
    fromList.push(await timeStart(browser, `${appUrl}/u/${lone.username}`));
  }
  const gap = await albumGap(browser, appUrl + album.path);
  return [
    ratioRow(
      'Play click to moving playhead on a track’s page, against a bare `<audio>`',
      median(ours),
      median(bare),
      'ms',
      MAX_START_RATIO,
    ),
    ratioRow('The same from a card, with nothing fetched ahead', median(fromList), median(bare), 'ms'),
    {
      measure: 'Longest silence in an album of two tracks cut from one tone',
      value: `${gap.toFixed(2)} ms`,
      limit: `${MAX_GAP_MS} ms`,
      ok: gap <= MAX_GAP_MS,
    },
  ];
}
