import { startServer } from '../lib/testing/loopback';
import { payThreeTimes } from '../lib/testing/tall';
import {
  asking,
  button,
  COLLECTORS,
  expect,
  expectPlayheadToMove,
  field,
  newUser,
  player,
  pressPlay,
  publishAndLand,
  release,
  test,
  wavFile,
} from './fixtures';
import { expectFitForPhones } from './fixtures/accessible';
import { startOtherApp } from './fixtures/other-app';
import { countPageRequests } from './fixtures/requests';

test('slow and rationed, a fan buys a gated track, hears it and remixes it, and its artist is paid', async ({
  signedIn,
  network,
  controls,
  consoleErrors,
}) => {
  consoleErrors.allow(/status of 429/);
  const artist = await newUser(network);
  const { path } = await release(artist, {
    files: [wavFile({ seconds: 60, rate: 8000 })],
    price: '2',
    gate: { listen: COLLECTORS },
  });
  const { track: source } = await release(artist, { title: 'Source', terms: asking(10) });
  const { page } = await signedIn(path);
  await controls.setLatency(60);
  await controls.setRateLimit({ requests: 12, perSeconds: 1 });

  const { refused } = await controls.countRequests(async () => {
    await button(page, 'Collect').first().click();
    const dialog = page.getByRole('dialog');
    await button(dialog, 'Collect').click();
    await expect(dialog).toContainText('is in your collection', { timeout: 60_000 });
    await button(dialog, 'Close').click();
    await pressPlay(page);
    await expect(player(page).getByRole('slider', { name: 'Seek' })).toBeVisible();
    await expectPlayheadToMove(page);
    await expect(player(page).getByText('Preview', { exact: true })).toHaveCount(0);

    await page.goto(`/remix/${source.id}`);
    await expect(page.getByRole('main').getByRole('button', { name: /^Mute/ })).toHaveCount(1);
    await expect(page.getByText(/Loading/)).toHaveCount(0);
    await button(page, 'Render and publish').click();
    await expect(page.getByTestId('draft')).toHaveAttribute('data-stage', 'ready', { timeout: 60_000 });
    await field(page, 'Title').fill('Rationed mix');
    // So that a write of the page's own is turned away, with a Retry-After that it cannot read.
    await controls.setRateLimit({ requests: 3, perSeconds: 1 });
    const id = await publishAndLand(page);
    await controls.setRateLimit({ requests: 12, perSeconds: 1 });
    expect((await (await page.request.get(`/api/tracks/${id}`)).json()).parents).toEqual([source.id]);

    const earnings = await signedIn('/earnings', { user: artist });
    await expect(earnings.page.getByRole('region', { name: 'Total' })).toContainText('1.97');
  });
  expect(refused).toBeGreaterThan(0);
});

test('the earnings page costs a few requests, for a new account and for one 6 million blocks old', async ({
  signedIn,
  network,
  controls,
  request,
  otherApp,
  consoleErrors,
}, info) => {
  const user = await newUser(network);
  async function open(text, path = '/earnings') {
    let count: () => number;
    const prepare = (page) => {
      count = countPageRequests(page, network);
    };
    const { page } = await signedIn(path, { user, prepare });
    await expect(page.getByRole('main')).toContainText(text);
    return { page, count: count() };
  }
  expect((await open('Nothing yet')).count).toBeLessThanOrEqual(40);

  await payThreeTimes(user, controls.addBlocks, 2_000_000);
  const indexed = async () =>
    (await request.get(`${network.paymentsUrl}?account=${user.profile.address}`)).json();
  await expect.poll(async () => (await indexed()).transactions, { timeout: 90_000 }).toHaveLength(3);
  expect((await open('7.88')).count).toBeLessThanOrEqual(40);
  expect(await (await request.get('/api/payments?account=me')).json()).toEqual({
    error: 'account must be an address.',
  });

  consoleErrors.allow(/status of 503/);
  const { page } = await open('are not counted here yet', `${await otherApp({})}/earnings`);
  await expect(page.getByRole('region', { name: 'Total' })).toContainText('1.97');
  await page.screenshot({ path: info.outputPath('wide.png') });
  await expectFitForPhones(page);
  await page.screenshot({ path: info.outputPath('narrow.png') });
});

test('Lens’s key stays on the server, and a page that Lens fails leaves the cause in the log', async ({
  network,
  request,
}) => {
  const key = 'a-key-for-lens-only';
  const keys = [];
  const lens = await startServer((asked, response) => {
    keys.push(asked.headers['x-lens-app']);
    response.writeHead(500).end('{"errors":[{"message":"Out of order"}]}');
  });
  const app = await startOtherApp(network, { STEMMA_LENS_API_KEY: key, STEMMA_LENS_API_URL: lens.url });
  try {
    await app.ready();
    for (const path of ['/', '/api/tracks', '/api/network'])
      expect(await (await request.get(app.url + path)).text()).not.toContain(key);
    expect(new Set(keys)).toEqual(new Set([key]));
    await expect
      .poll(() => app.log().match(/"level":"warn".*Out of order/g)?.length)
      .toBeGreaterThanOrEqual(2);
  } finally {
    app.stop();
    lens.stop();
  }
});
