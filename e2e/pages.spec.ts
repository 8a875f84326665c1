import {
  button,
  dropFiles,
  expect,
  expectPlayheadToMove,
  newUser,
  postFromAnotherApp,
  pressPlay,
  release,
  test,
  wavFile,
} from './fixtures';
import { expectUsable } from './fixtures/accessible';

for (const [colorScheme, width] of [
  ['light', 360],
  ['dark', 1280],
]) {
  test(`every page is accessible and fits ${width} px in the ${colorScheme} theme`, async ({
    signedIn,
    network,
  }) => {
    const user = await newUser(network);
    const title = 'Supercalifragilistic'.repeat(4);
    const { path, track } = await release(user, {
      files: [wavFile({ seconds: 30 }), wavFile()],
      title,
      price: '1.25',
    });
    const { page } = await signedIn(path, { user });
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await pressPlay(page);
    await expectPlayheadToMove(page);
    for (const address of [
      path,
      '/',
      '/albums',
      '/following',
      '/notifications',
      '/settings',
      `/u/${user.username}/posts`,
      `/u/${user.username}`,
      `/track/${track.id}/edit`,
      `/track/${track.id}`,
    ]) {
      await page.goto(address);
      await expect(button(page, 'Account menu')).toBeVisible();
      await expectUsable(page);
    }
    await button(page, 'Collect').click();
    await expect(page.getByRole('dialog')).toContainText('You pay');
    await expectUsable(page);
    await page.goto('/publish');
    await dropFiles(page, [wavFile({ name: `${title}.wav` }), wavFile()]);
    await expectUsable(page);
  });
}

test('an audio post from another Lens app shows, plays and collects', async ({ signedIn, network }) => {
  const { page } = await signedIn(`/track/${await postFromAnotherApp(await newUser(network))}`);
  await expect(page.getByText('This was posted by another Lens app')).toBeVisible();
  await pressPlay(page);
  await expectPlayheadToMove(page);
  await expect(page.getByRole('main').getByText('0:08')).toBeVisible();
  await button(page, 'Collect').click();
  await button(page.getByRole('dialog'), 'Collect').click();
  await expect(page.getByRole('dialog')).toContainText('is in your collection');
});

test('a post with nonsense in our attribute and markup in its title spoils nothing', async ({
  page,
  network,
}) => {
  const title = '<img src=x onerror=alert(1)></title>';
  const value = JSON.stringify({
    version: 1,
    master: { cid: 7 },
    waveform: '!',
    duration: -1,
    bpm: 120,
    key: [],
  });
  await postFromAnotherApp(await newUser(network), {
    title,
    attributes: [{ key: 'stemma', type: 'JSON', value }],
  });
  await page.goto('/');
  await page.getByRole('link', { name: title }).first().click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(title);
  await expect(page.getByText('120 BPM')).toBeVisible();
  await expect(page.getByRole('link', { name: 'Verified' })).toHaveCount(0);
});

test('the API answers as documented', async ({ request, network }) => {
  expect(await (await request.get('/api/health')).json()).toEqual({ ok: true, failing: [] });
  expect(network).toMatchObject({
    name: 'local',
    chainId: 37111,
    contracts: { commitRegistry: expect.stringMatching(/^0x/) },
  });
  for (const path of [
    '/api/tracks/1',
    '/api/tracks/no%20such',
    '/api/tracks/1/master',
    '/track/1',
    '/u/nobody-here',
    '/album/1',
    '/post/1',
    '/u/%00/followers',
  ])
    expect((await request.get(path)).status(), path).toBe(404);
  const refused = await request.get('/api/tracks?cursor=nonsense');
  expect([refused.status(), (await refused.json()).error]).toEqual([400, expect.stringContaining('cursor')]);
  expect(await (await request.get('/u/@Demo-Night-Bus')).text()).toContain('Night Bus (demo)');
});

test('a cover comes as a thumbnail, or as it is when the thumbnail fails', async ({
  page,
  network,
  consoleErrors,
}) => {
  const { path, track } = await release(await newUser(network));
  const shown = () =>
    page
      .locator('article img')
      .first()
      .evaluate((image) => image.naturalWidth > 0 && image.currentSrc);
  await page.goto(path);
  await expect.poll(shown).toContain('/api/thumbnail');
  consoleErrors.allow(/api\/thumbnail/);
  await page.route('**/api/thumbnail?*', (route) => route.abort());
  await page.reload();
  await expect.poll(shown).toBe(track.coverUrl);
});

test('a page’s first scripts ask to be compiled early, and its fonts to be fetched early', async ({
  request,
}) => {
  const home = await request.get('/');
  const scripts = [...(await home.text()).matchAll(/<script src="([^"]+)"/g)].map(([, path]) => path);
  expect(scripts.length).toBeGreaterThan(3);
  for (const path of scripts)
    expect(await (await request.get(path)).text()).toMatch(/^\/\/# allFunctionsCalledOnLoad\n/);
  expect(home.headers().link).toMatch(/inter-ascii.*fraunces-ascii/);
});
