import { groveUrl } from '../lib/1-base/network/uri';
import { START_BYTES } from '../lib/2-clients/storage/range';
import { setFollowing } from '../lib/3-domain/account/follow';
import {
  accountMenu,
  alert,
  button,
  COLLECTORS,
  expect,
  expectNowPlaying,
  expectPlayheadToMove,
  FOLLOWERS,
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

const SECONDS = 240;
const PREVIEW = { start: 20, seconds: 15 };

let shared: unknown;
/** One four-minute followers-only track serves every test that only listens. */
async function longTrack(network) {
  shared ??= newUser(network).then((artist) =>
    release(artist, {
      files: [wavFile({ seconds: SECONDS, rate: 8000 })],
      gate: { listen: FOLLOWERS },
      preview: PREVIEW,
    }),
  );
  const { path, track } = await shared;
  return { path, track, streamUrl: groveUrl(network, track.extras.gate.stream.parts[0]) };
}

async function follower(network, { author }) {
  const user = await newUser(network);
  await setFollowing(user, author.address, true);
  return user;
}

const seekTo = (page, seconds) => player(page).getByRole('slider', { name: 'Seek' }).fill(String(seconds));
const previewMark = (page) => player(page).getByText('Preview', { exact: true });
const isSilent = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('audio')].every((audio) => audio.paused && audio.buffered.length === 0),
  );

async function expectWholeTrack(page, at = 200) {
  await expect(player(page).getByRole('status')).toHaveCount(0);
  await seekTo(page, at);
  await expect.poll(() => playhead(page), { intervals: [100] }).toBeGreaterThan(at + 0.3);
}

async function expectPreview(page) {
  await expect(previewMark(page)).toBeVisible();
  await seekTo(page, 200);
  await expect.poll(() => playhead(page)).toBeLessThan(PREVIEW.start + PREVIEW.seconds);
  await expectPlayheadToMove(page);
  expect(await playhead(page)).toBeGreaterThan(PREVIEW.start);
}

test('signed out, a locked track plays its preview and says what unlocks it', async ({ page, network }) => {
  await page.goto((await longTrack(network)).path);
  await expect(page.getByTestId('lock-listen')).toContainText(
    'The whole track is for people whofollow @user-',
  );
  await expect(page.getByRole('button', { name: /^Follow @/ })).toBeVisible();
  await expect(page.getByText('Collecting alone does not unlock the whole track.')).toBeVisible();
  await expect(page.getByRole('link', { name: 'Preview: 0:20 to 0:35' })).toBeVisible();
  await pressPlay(page);
  await expectPreview(page);
});

test('following or collecting unlocks with no reload, on one signature for all tracks', async ({
  signedIn,
  network,
}) => {
  const { path } = await longTrack(network);
  const other = await release(await newUser(network), {
    files: [wavFile({ seconds: 40, rate: 8000 })],
    gate: { listen: COLLECTORS },
    preview: { start: 0 },
  });
  const { page, wallet } = await signedIn(path);
  await pressPlay(page);
  await expectPreview(page);
  expect(wallet.prompts).toEqual([]);
  await page
    .getByRole('main')
    .getByRole('link', { name: /^Test artist/ })
    .click();
  await button(page, 'Follow').click();
  await expect(page.getByRole('link', { name: 'Unlocked for you' })).toBeVisible();
  await expectWholeTrack(page);

  await page.goto(other.path);
  await pressPlay(page);
  await expect(previewMark(page)).toBeVisible();
  await button(player(page), 'Pause').click();
  await button(page, 'Unlock for free').click();
  await button(page.getByRole('dialog'), 'Collect').click();
  await expect(page.getByTestId('lock-listen')).toHaveAttribute('data-verdict', 'met');
  await page.keyboard.press('Escape');
  await pressPlay(page);
  await expectNowPlaying(page, other.track.title);
  await expectWholeTrack(page, 30);
  expect(wallet.prompts).toEqual(['personal_sign']);
});

const WITHOUT = {
  mediaSource: 'delete window.MediaSource;',
  serviceWorker: 'delete Navigator.prototype.serviceWorker;',
};

for (const [browser, script, streams] of [
  ['no service worker', WITHOUT.serviceWorker, true],
  ['no Media Source', WITHOUT.mediaSource, true],
  ['neither', WITHOUT.mediaSource + WITHOUT.serviceWorker, false],
]) {
  test(`gated audio plays and seeks in a browser with ${browser}`, async ({ signedIn, network }) => {
    const { path, track, streamUrl } = await longTrack(network);
    const { page } = await signedIn(path, {
      user: await follower(network, track),
      prepare: (page) => page.addInitScript(script),
    });
    // The middle of the file never arrives, so only a browser that streams can get past it.
    const { size } = track.extras.stream;
    await page.route(streamUrl, (route) => {
      const [from, to] = route.request().headers().range.match(/\d+/g).map(Number);
      if (!(streams && from < size * 0.6 && to > size * 0.6)) route.continue();
    });
    await pressPlay(page);
    await expectPlayheadToMove(page);
    await expectWholeTrack(page);
    await expectWholeTrack(page, 3);
    await expect(alert(page)).toHaveCount(0);
  });
}

test('once the day’s pass is signed, a track’s page has the first seconds ready before play', async ({
  signedIn,
  network,
}) => {
  const { path, track, streamUrl } = await longTrack(network);
  const { page } = await signedIn(path, { user: await follower(network, track) });
  await pressPlay(page);
  await expectPlayheadToMove(page);
  await button(player(page), 'Pause').click();
  await seekTo(page, 0);

  const isStart = (request) =>
    request.url() === streamUrl && Number(request.headers().range.match(/\d+/)[0]) < START_BYTES;
  const fetchedAhead = page.waitForEvent('requestfinished', isStart);
  await page.reload();
  await fetchedAhead;
  // Storage answers nothing more, so what sounds was fetched before the click.
  await page.route(streamUrl, () => {});
  await pressPlay(page);
  await expectPlayheadToMove(page);
  await expect(previewMark(page)).toHaveCount(0);
});

test('a changed chunk is an error and never noise', async ({ signedIn, network }) => {
  const { path, track, streamUrl } = await longTrack(network);
  async function flipBit(route) {
    const response = await route.fetch();
    const body = await response.body();
    body[1000] ^= 1;
    await route.fulfill({ response, body });
  }
  const { page } = await signedIn(path, {
    user: await follower(network, track),
    prepare: (page) => page.route(streamUrl, flipBit),
  });
  await pressPlay(page);
  await expect(alert(page)).toContainText('The encrypted file is damaged or has been changed');
  expect([await playhead(page), await isSilent(page)]).toEqual([0, true]);
});

test('it plays with one keyholder talking nonsense, and says so when two are out', async ({
  signedIn,
  network,
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_FAILED/);
  const { path, track } = await longTrack(network);
  const { page } = await signedIn(path, { user: await follower(network, track) });
  await page.route(`${network.keyholders[0].url}/`, (route) => route.fulfill({ body: 'nonsense' }));
  await pressPlay(page);
  await expectPlayheadToMove(page);
  await expectWholeTrack(page);

  await page.route(`${network.keyholders[1].url}/`, (route) => route.abort());
  await page.reload();
  await pressPlay(page);
  await expect(alert(page)).toContainText('Too few keyholders are answering: this track needs 2 of its 3.');
  await expectPreview(page);
});

test('a declined signature leaves the preview, and the fan can try again', async ({ signedIn, network }) => {
  const { path, track } = await longTrack(network);
  const { page, wallet } = await signedIn(path, { user: await follower(network, track) });
  await expect(page.getByTestId('lock-listen')).toHaveAttribute('data-verdict', 'met');
  wallet.refuseNext();
  await pressPlay(page);
  await expect(alert(page)).toContainText('You declined the request');
  await expectPreview(page);
  await button(player(page), 'Try again').click();
  await expectWholeTrack(page);
});

for (const [leaving, leave] of [
  [
    'signing out',
    (page) =>
      accountMenu(page)
        .click()
        .then(() => page.getByRole('menuitem', { name: 'Sign out' }).click()),
  ],
  ['switching wallets', (_, wallet) => wallet.switchAddress()],
]) {
  test(`${leaving} stops the audio in every tab and forgets the keys`, async ({ signedIn, network }) => {
    const { path, track } = await longTrack(network);
    const { page, wallet } = await signedIn(path, { user: await follower(network, track) });
    const tabs = [page, await page.context().newPage()];
    for (const tab of tabs) {
      await tab.goto(path);
      await pressPlay(tab);
      await expectPlayheadToMove(tab);
    }
    await leave(page, wallet);
    for (const tab of tabs) await expect.poll(() => isSilent(tab)).toBe(true);
    expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain('AGE-SECRET-KEY');
    await pressPlay(page);
    await expectPreview(page);
  });
}

test('a gated album plays through as one stream', async ({ signedIn, network }) => {
  const { path, track } = await release(await newUser(network), {
    files: toneInPieces(2, 3),
    gate: { listen: FOLLOWERS },
  });
  let heard: unknown;
  const { page, wallet } = await signedIn(path, {
    user: await follower(network, track),
    prepare: async (page) => (heard = await recordSound(page)),
  });
  await page.evaluate("window.sourcesOpened = 0; addEventListener('loadstart', () => sourcesOpened++, true)");
  await pressPlay(page);
  await expectNowPlaying(page, 'Test tone 2');
  await button(player(page), 'Play').waitFor();
  expect((await heard()).seconds).toBeGreaterThan(5.9);
  expect(await page.evaluate('window.sourcesOpened')).toBe(1);
  expect(wallet.prompts).toEqual(['personal_sign']);
});

test('saving one’s profile leaves a gated track playing', async ({ signedIn, network }) => {
  const { path, track } = await longTrack(network);
  const { page } = await signedIn(path, { user: await follower(network, track) });
  await pressPlay(page);
  await expectWholeTrack(page);
  await accountMenu(page).click();
  await page.getByRole('menuitem', { name: 'Settings' }).click();
  await page.getByLabel('Bio').fill('Still listening');
  await button(page, 'Save profile').click();
  await expect(page.getByText('Your profile is saved')).toBeVisible();
  await expectPlayheadToMove(page);
  expect(await playhead(page)).toBeGreaterThan(200);
});
