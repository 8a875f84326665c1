import { domainManifestSchema, miniAppEmbedNextSchema } from '@farcaster/miniapp-core';
import { parseEther } from 'viem';
import { requestFunds } from '../lib/2-clients/chain/faucet';
import { startClient } from '../lib/5-server/farcaster/testing/client';
import { castMessage, startHub } from '../lib/5-server/farcaster/testing/hub';
import {
  alert,
  balanceOf,
  button,
  expect,
  expectPlayheadToMove,
  field,
  HOSTILE,
  newUser,
  newUsername,
  pressPlay,
  release,
  test,
  wavFile,
} from './fixtures';
import { expectFitForPhones } from './fixtures/accessible';

const BASE_CHAIN = 8453;

let client: Awaited<ReturnType<typeof startClient>>;
test.beforeAll(async () => {
  client = await startClient();
});
test.afterAll(() => client.stop());

const callsOf = (page, name) =>
  page.evaluate(
    (wanted) => window.calls.filter(([called]) => called === wanted).map(([, argument]) => argument),
    name,
  );

async function openMiniApp(page, url, chains) {
  await page.goto(client.framing(url, chains));
  await expect.poll(() => callsOf(page, 'ready')).toHaveLength(1);
  return page.frameLocator('iframe');
}

test("in a Farcaster client, a track plays, is cast, and is collected with the client's wallet", async ({
  page,
  network,
  wallet,
  otherApp,
}) => {
  const artist = await newUser(network);
  const [origin, { path }] = await Promise.all([
    otherApp({ STEMMA_FARCASTER_CLIENTS: client.origin, STEMMA_FARCASTER_USERNAME: 'stemma' }),
    release(artist, { price: '10', files: [wavFile({ seconds: 20 })] }),
    requestFunds(network.faucetUrl, wallet.address),
    wallet.switchChain(BASE_CHAIN),
  ]);
  const app = await openMiniApp(page, origin + path, [BASE_CHAIN, network.chainId]);
  await pressPlay(app);
  await expectPlayheadToMove(app);
  await app.getByRole('link', { name: 'Cast on Farcaster' }).click();
  await expect
    .poll(() => callsOf(page, 'composeCast'))
    .toEqual([{ text: '“Test tone” by Test artist on @stemma', embeds: [origin + path] }]);

  // The test's wallet is in every frame. Cutting it off in this one leaves only the way through the client.
  await app.locator('body').evaluate(() => {
    window.testWalletRequest = undefined;
  });
  // Declining the move to Lens Chain leads to the other wallets.
  wallet.refuseNext();
  await button(app, 'Collect').click();
  await expect(app.getByRole('button', { name: 'Farcaster wallet' })).toBeVisible();
  await button(app, 'Close').click();
  await button(app, 'Collect').click();
  await button(app, 'Sign in with Lens').click();
  await field(app, 'Username').fill(newUsername());
  await button(app, 'Create account').click();
  const dialog = app.getByRole('dialog');
  await expect(dialog).toContainText('You pay');
  wallet.refuseNext();
  await button(dialog, 'Collect').click();
  await expect(alert(dialog)).toContainText('You declined');
  await button(dialog, 'Collect').click();
  await expect(dialog).toContainText('is in your collection');
  expect(await balanceOf(network, artist.profile.address)).toBe(parseEther('9.85'));
  expect(await balanceOf(network, wallet.address)).toBe(parseEther('90'));

  const again = await openMiniApp(page, origin + path, [BASE_CHAIN, network.chainId]);
  await expect(again.getByText('In your collection', { exact: true })).toBeVisible();
});

test('a client whose wallet lacks Lens Chain links out, and may frame only Mini App pages', async ({
  page,
  request,
  network,
  wallet,
  otherApp,
  consoleErrors,
}) => {
  const [origin, { path }] = await Promise.all([
    otherApp({ STEMMA_FARCASTER_CLIENTS: client.origin }),
    release(await newUser(network), { price: '10' }),
  ]);
  const app = await openMiniApp(page, `${origin}${path}?t=1`, [BASE_CHAIN]);
  await button(app, 'Collect').click();
  await button(app, 'Use another wallet here').click();
  await expect(app.getByRole('button', { name: 'Local wallet' })).toBeVisible();
  await expect(app.getByRole('button', { name: 'Farcaster wallet' })).toHaveCount(0);
  await button(app, 'Close').click();
  await button(app, 'Collect').click();
  await button(app, 'Open in browser').click();
  await expect.poll(() => callsOf(page, 'openUrl')).toEqual([`${origin}${path}?t=1`]);
  expect(wallet.connected).toBe(false);

  const policyOf = async (url) =>
    (await request.get(url)).headers()['content-security-policy'].split('; ').at(-1);
  expect(await policyOf(`${origin}/`)).toBe(`frame-ancestors 'self' ${client.origin}`);
  expect(await policyOf(path)).toBe("frame-ancestors 'self' https://farcaster.xyz https://*.farcaster.xyz");
  for (const closed of ['/wallet', '/settings', '/publish', `${path}/edit`])
    expect(await policyOf(origin + closed)).toBe("frame-ancestors 'self'");
  consoleErrors.allow(/frame-ancestors/);
  const refusal = page.waitForEvent('console', (message) => message.text().includes('frame-ancestors'));
  await page.goto(client.framing(`${origin}/wallet`));
  await refusal;
});

test('outside a client, the page has valid tags, a share link and its casts, and outlasts the hub', async ({
  page,
  request,
  network,
  otherApp,
}) => {
  const origin = 'https://stemma.example';
  const hub = await startHub({ 2: ['ana', HOSTILE] });
  const payload = Buffer.from('{"domain":"stemma.example"}').toString('base64url');
  const artist = await newUser(network);
  const [app, { path }, other] = await Promise.all([
    otherApp({
      STEMMA_PUBLIC_URL: origin,
      STEMMA_FARCASTER_HUB_URL: hub.url,
      STEMMA_FARCASTER_ASSOCIATION: JSON.stringify({ header: 'aA', payload, signature: 'cw' }),
    }),
    release(artist, { title: 'R&B #1' }),
    release(await newUser(network), { files: [wavFile({ seconds: 20 })] }),
  ]);
  const isServed = async (url) =>
    expect((await request.get(url.replace(origin, app))).headers()['content-type']).toBe('image/png');
  const { miniapp } = domainManifestSchema.parse(
    await (await request.get(`${app}/.well-known/farcaster.json`)).json(),
  );
  await isServed(miniapp.iconUrl);

  hub.casts = [castMessage(2, `${HOSTILE} ${'long'.repeat(40)}`, { parentUrl: origin + path })];
  const scripts = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  await page.goto(app + path);
  for (const name of ['fc:miniapp', 'fc:frame']) {
    const embed = miniAppEmbedNextSchema.parse(
      JSON.parse(await page.locator(`head meta[name="${name}"]`).getAttribute('content')),
    );
    await isServed(embed.imageUrl);
  }
  const link = new URL(await page.getByRole('link', { name: 'Cast on Farcaster' }).getAttribute('href'));
  expect(Object.fromEntries(link.searchParams)).toEqual({
    text: '“R&B #1” by Test artist',
    'embeds[]': origin + path,
  });
  const casts = page.getByRole('region', { name: 'On Farcaster' });
  await expect(casts.getByRole('article')).toContainText(HOSTILE);
  await expectFitForPhones(page);
  expect(scripts.length).toBeGreaterThan(0);
  expect((await Promise.all(scripts)).join()).not.toContain('FarcasterFrameCallback');

  page.removeAllListeners('response');
  hub.stop();
  await page.goto(app + other.path);
  await expect(alert(casts)).toContainText('The casts could not be loaded');
  await pressPlay(page);
  await expectPlayheadToMove(page);
});
