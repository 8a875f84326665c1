import { removePost } from '../lib/2-clients/lens/write-post';
import { setFollowing } from '../lib/3-domain/account/follow';
import { editTrack } from '../lib/4-features/publish/edit';
import { collectTrack } from '../lib/collect/collect';
import {
  button,
  comment,
  expect,
  expectPlayheadToMove,
  field,
  newUser,
  pressPlay,
  release,
  test,
  wavFile,
} from './fixtures';

const statusOf = (response) => response.headers()['cache-status'];
const untilCached = (request, path) =>
  expect.poll(async () => statusOf(await request.get(path))).toBe('stemma; hit');
const untilShown = (request, path, text) =>
  expect.poll(async () => (await request.get(path)).text()).toContain(text);

test('a cached page has a nonce of its own each time, and plays', async ({ page, request, network }) => {
  const { path } = await release(await newUser(network), { files: [wavFile({ seconds: 20 })] });
  await untilCached(request, path);
  const nonces = [];
  for (const response of [await request.get(path), await request.get(path)]) {
    const [, nonce] = /script-src 'nonce-(\w+)' 'strict-dynamic'/.exec(
      response.headers()['content-security-policy'],
    );
    expect(new Set((await response.text()).match(/(?<= nonce=")\w+/g))).toEqual(new Set([nonce]));
    nonces.push(nonce);
  }
  expect(nonces[0]).not.toBe(nonces[1]);
  await page.goto(path);
  await pressPlay(page);
  await expectPlayheadToMove(page);
});

test('others see a publish, an edit, a follow, a collect, a comment and a delete on pages that were cached', async ({
  request,
  network,
}) => {
  const [artist, fan] = [await newUser(network), await newUser(network)];
  const profile = `/u/${artist.username}`;
  await Promise.all(['/', profile].map((path) => untilCached(request, path)));
  const { track, path } = await release(artist, { title: `First ${artist.username}` });
  for (const shelf of ['/', profile]) await untilShown(request, shelf, track.title);

  for (const [page, change, text] of [
    [
      path,
      () => editTrack(artist, track, { content: { details: { title: 'Second thoughts', artist: 'Ada' } } }),
      'Second thoughts',
    ],
    [profile, () => setFollowing(fan, artist.profile.address, true), '1 follower'],
    [path, () => collectTrack(fan, track.id, null), `@${fan.username}`],
    [path, () => comment(fan, track, 'Heard it here first'), 'Heard it here first'],
  ]) {
    await untilCached(request, page);
    await change();
    await untilShown(request, page, text);
  }
  await untilCached(request, path);
  await removePost(artist, track.id);
  await expect.poll(async () => (await request.get(path)).status()).toBe(404);
});

test('whoever has just written is given no cached page', async ({ signedIn, network }) => {
  const { path } = await release(await newUser(network));
  const { page } = await signedIn(path);
  await page.context().clearCookies();
  await untilCached(page.request, path);
  await field(page, 'Your comment').fill('Mine, at once');
  await button(page, 'Post comment').click();
  await expect(
    page.getByRole('article').getByRole('article').filter({ hasText: 'Mine, at once' }),
  ).toBeVisible();
  const response = await page.request.get(path);
  expect(statusOf(response)).toBe('stemma; fwd=request');
  expect(await response.text()).toContain('Mine, at once');
});

test('while Lens and the chain answer 429, pages that nobody has seen are served, say so, and play', async ({
  page,
  request,
  network,
  controls,
}) => {
  const artist = await newUser(network);
  const files = [wavFile({ seconds: 20 }), wavFile({ seconds: 20 })];
  const { tracks, path } = await release(artist, { title: 'Stormproof', files });
  await untilShown(request, `/api/search?q=${artist.username}`, path.split('/').at(-1));
  await untilShown(request, `/api/tracks?author=${artist.profile.address}`, tracks[1].id);
  await controls.setRateLimit({ requests: 1, perSeconds: 20 });
  await fetch(network.lensApiUrl, { method: 'POST' });

  for (const each of ['/?unseen', `/u/${artist.username}`, path, `/track/${tracks[0].id}`]) {
    await page.goto(each);
    await expect(page.getByText('Lens is not answering, so this is a saved copy')).toBeVisible();
    await expect(page.getByRole('main')).toContainText('Stormproof 1');
  }
  await expect(page.getByText('The commit history could not be loaded')).toBeVisible();
  await pressPlay(page);
  await expectPlayheadToMove(page);

  await controls.setRateLimit(null);
  await expect
    .poll(async () => (await request.get(`/track/${tracks[0].id}`)).text(), { timeout: 60_000 })
    .toContain('committed this exact recording');
});
