import {
  alert,
  button,
  expect,
  expectNowPlaying,
  expectPlayheadToMove,
  newUser,
  player,
  playhead,
  pressPlay,
  recordSound,
  release,
  test,
  toneInPieces,
  wavFile,
} from './fixtures';

const album = async (network, files) => release(await newUser(network), { files, title: 'Song' });
const longTakes = (count) => Array.from({ length: count }, () => wavFile({ seconds: 40 }));
const elementVolume = (page) => page.locator('audio').evaluate((element) => element.volume);
const queueTitles = (page) =>
  page.getByRole('list', { name: 'Queue' }).locator('.font-medium').allTextContents();

test('signed out, a demo track plays on from page to page', async ({ page }) => {
  await page.goto('/u/demo-night-bus');
  await expect(page.getByText('This artist does not exist')).toBeVisible();
  await pressPlay(page);
  await expectNowPlaying(page, 'First Light (Slow Lane Mix)');
  await expectPlayheadToMove(page);
  await page.getByRole('link', { name: 'Stemma', exact: true }).click();
  await expect(page.getByRole('region', { name: 'New tracks' })).toBeVisible();
  await expectPlayheadToMove(page);
  await page.getByRole('link', { name: 'Publish', exact: true }).click();
  await expect(page.getByText('Drop a track here')).toBeVisible();
  await expectPlayheadToMove(page);
});

test('the queue steps, shuffles, repeats and reorders, and a reload restores it', async ({
  page,
  network,
}) => {
  await page.goto((await album(network, longTakes(3))).path);
  await pressPlay(page);
  await button(player(page), 'Next').click();
  await expectNowPlaying(page, 'Song 2');
  await button(player(page), 'Previous').click();
  await expectNowPlaying(page, 'Song 1');
  await button(player(page), 'Repeat: off').click();
  await button(player(page), 'Previous').click();
  await expectNowPlaying(page, 'Song 3');

  await button(page, 'Queue').click();
  const panel = page.getByRole('dialog');
  await button(panel, 'Shuffle').click();
  expect((await queueTitles(page))[0]).toBe('Song 3');
  await button(panel, 'Shuffle').click();
  await button(panel, 'Move Song 2 up').click();
  await panel.getByRole('slider', { name: 'Volume' }).fill('0.5');
  await button(panel, 'Close').click();
  await player(page).getByRole('slider', { name: 'Seek' }).fill('20');
  await expectPlayheadToMove(page);

  await page.reload();
  await expectNowPlaying(page, 'Song 3');
  expect(await playhead(page)).toBeGreaterThan(20);
  await expect(player(page).getByRole('slider', { name: 'Volume' })).toHaveValue('0.5');
  await expect(button(player(page), 'Repeat: all')).toBeVisible();
  await button(player(page), 'Play').click();
  await expectPlayheadToMove(page);
  expect(await playhead(page)).toBeGreaterThan(20);
  await button(page, 'Queue').click();
  await expect.poll(() => queueTitles(page)).toEqual(['Song 2', 'Song 1', 'Song 3']);
});

test('keyboard shortcuts and lock-screen controls drive the player', async ({ page, network }) => {
  await page.addInitScript(() => {
    window.lockScreen = {};
    const { mediaSession } = navigator;
    const setActionHandler = mediaSession.setActionHandler.bind(mediaSession);
    mediaSession.setActionHandler = (action, handler) => {
      window.lockScreen[action] = handler;
      setActionHandler(action, handler);
    };
  });
  await page.goto((await album(network, longTakes(2))).path);
  await pressPlay(page);
  await expectPlayheadToMove(page);
  await page.getByRole('heading', { level: 1 }).click();
  await page.keyboard.press('Space');
  await expect(button(player(page), 'Play')).toBeVisible();
  const paused = await playhead(page);
  await page.keyboard.press('ArrowRight');
  expect(await playhead(page)).toBeCloseTo(paused + 5, 0);
  await page.keyboard.press('m');
  expect(await elementVolume(page)).toBe(0);
  await page.keyboard.press('Shift+ArrowRight');
  await expectNowPlaying(page, 'Song 2');

  const shown = () =>
    page.evaluate(() => [navigator.mediaSession.metadata.title, navigator.mediaSession.playbackState]);
  expect(await shown()).toEqual(['Song 2', 'playing']);
  await page.evaluate(() => window.lockScreen.seekto({ seekTime: 25 }));
  await expectPlayheadToMove(page);
  expect(await playhead(page)).toBeGreaterThan(25);
  await page.evaluate(() => window.lockScreen.pause());
  expect(await shown()).toEqual(['Song 2', 'paused']);
});

test('a link to a moment starts there', async ({ page, network }) => {
  const { path } = await release(await newUser(network), { files: [wavFile({ seconds: 100 })] });
  await page.goto(`${path}?t=83`);
  await expect(page.getByRole('slider', { name: 'Seek' })).toHaveValue('83');
  await pressPlay(page);
  await expectPlayheadToMove(page);
  expect(await playhead(page)).toBeGreaterThan(83);
  await expect(page.getByRole('button', { name: /^Link to 1:[23]\d$/ })).toBeVisible();
});

test('an album cut from one tone plays as one tone', async ({ page, network }) => {
  const { path } = await album(network, toneInPieces(3, 2));
  const heard = await recordSound(page);
  await page.goto(path);
  await pressPlay(page);
  await expectNowPlaying(page, 'Song 3');
  await expect(button(player(page), 'Play')).toBeVisible();
  const { seconds, longestSilenceMs } = await heard();
  expect(longestSilenceMs).toBeLessThan(1);
  expect(seconds).toBeCloseTo(6, 1);
});

test('without Media Source or Web Audio, an album plays with its next track preloaded', async ({
  page,
  network,
}) => {
  const { path, tracks } = await album(network, [
    wavFile({ seconds: 4, level: 0.02 }),
    wavFile({ seconds: 20, level: 0.02 }),
  ]);
  await page.addInitScript(() => Object.assign(window, { MediaSource: undefined, AudioContext: undefined }));
  await page.goto(path);
  const preloaded = page.waitForResponse(tracks[1].streamUrl);
  await pressPlay(page);
  await preloaded;
  await expectNowPlaying(page, 'Song 2');
  await expectPlayheadToMove(page);
  expect(await page.locator('audio').getAttribute('src')).toMatch(/^blob:/);
});

test('loudness is evened to −14 LUFS, by album within an album, with a switch', async ({ page, network }) => {
  const { path, tracks } = await album(
    network,
    [0.9, 0.45].map((level) => wavFile({ seconds: 20, level })),
  );
  const gainFor = ({ lufs }) => 10 ** ((-14 - lufs) / 20);
  await page.goto(`/track/${tracks[1].id}`);
  await pressPlay(page);
  expect(await elementVolume(page)).toBeCloseTo(gainFor(tracks[1].extras.loudness), 3);

  await page.goto(path);
  await pressPlay(page);
  expect(await elementVolume(page)).toBeCloseTo(gainFor(tracks[1].extras.release.loudness), 3);
  await button(page, 'Queue').click();
  await page.getByRole('switch', { name: 'Even out loudness' }).uncheck();
  expect(await elementVolume(page)).toBe(1);
});

test('a quiet track is turned up, and keeps playing', async ({ page, network }) => {
  const { path, track } = await release(await newUser(network), {
    files: [wavFile({ seconds: 20, level: 0.05 })],
  });
  await page.addInitScript(() => {
    window.GainNode = class extends GainNode {
      constructor(...args) {
        super(...args);
        window.boost = this;
      }
    };
  });
  await page.goto(path);
  await pressPlay(page);
  await expect
    .poll(() => page.evaluate(() => window.boost?.gain.value ?? 1))
    .toBeCloseTo(10 ** ((-14 - track.extras.loudness.lufs) / 20), 2);
  await expectPlayheadToMove(page);
});

for (const [fault, answer] of [
  ['missing', { status: 404 }],
  ['broken', { body: 'not audio', headers: { 'access-control-allow-origin': '*' } }],
]) {
  test(`a ${fault} file shows an error, and the queue moves on`, async ({ page, network, consoleErrors }) => {
    consoleErrors.allow(/Failed to load resource|CORS/);
    const { path, tracks } = await album(network, [
      wavFile({ seconds: 1 }),
      wavFile({ level: 0.3 }),
      wavFile({ seconds: 20 }),
    ]);
    await page.route(tracks[1].streamUrl, (route) => route.fulfill(answer));
    await page.goto(path);
    await pressPlay(page);
    await expect(alert(page)).toContainText('“Song 2” could not be played');
    await expectNowPlaying(page, 'Song 3');
    await expectPlayheadToMove(page);
  });
}

test('removing the playing track moves on to the next, and stops if it was the last', async ({
  page,
  network,
}) => {
  await page.goto((await album(network, longTakes(3))).path);
  await pressPlay(page);
  await button(player(page), 'Next').click();
  await button(page, 'Queue').click();
  const isPaused = () => page.locator('audio').evaluate((element) => element.paused);
  await button(page.getByRole('dialog'), 'Remove Song 2').click();
  await expectNowPlaying(page, 'Song 3');
  await expect
    .poll(() => page.locator('audio').evaluate((element) => element.currentTime))
    .toBeGreaterThan(0.2);
  await button(page.getByRole('dialog'), 'Remove Song 3').click();
  await button(page.getByRole('dialog'), 'Close').click();
  await expectNowPlaying(page, 'Song 1');
  await expect(button(player(page), 'Play')).toBeVisible();
  expect([await isPaused(), await playhead(page)]).toEqual([true, 0]);
});
