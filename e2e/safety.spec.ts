import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { toHex } from 'viem';
import { mnemonicToAccount } from 'viem/accounts';
import { uploadBlob } from '../lib/2-clients/storage/grove';
import { button, expect, newUser, postFromAnotherApp, test } from './fixtures';

test('a page runs no script but its own, even if markup were injected', async ({
  page,
  request,
  consoleErrors,
}) => {
  consoleErrors.allow(/Content Security Policy/);
  const policies = [];
  for (const path of ['/', '/', '/publish', '/embed/1', '/no-such-page'])
    policies.push((await request.get(path)).headers()['content-security-policy']);
  for (const policy of policies)
    expect(policy).toMatch(
      /^default-src 'none'; script-src 'nonce-[\w=]+' 'strict-dynamic' 'wasm-unsafe-eval'; .*base-uri 'none'/,
    );
  expect(new Set(policies).size).toBe(policies.length);

  await page.route('/verify', async (route) => {
    const response = await route.fetch();
    const injected = '<script>window.ran = 1</script><img src="data:," onerror="window.ran = 2">';
    await route.fulfill({ response, body: (await response.text()).replace('</body>', `${injected}</body>`) });
  });
  const refusal = page.waitForEvent('console', (message) => message.text().includes('inline event handler'));
  await page.goto('/verify');
  await refusal;
  await button(page, 'Connect wallet').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test('uploaded SVG and HTML never run, and our origin serves neither as itself', async ({
  page,
  request,
  network,
  consoleErrors,
}) => {
  consoleErrors.allow(/sandboxed|Content Security Policy/);
  const script = '<script>document.documentElement.setAttribute("data-ran", "yes")</script>';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${script}</svg>`;
  const [cover, item] = await Promise.all([
    uploadBlob(network, new Blob([svg], { type: 'image/svg+xml' })),
    uploadBlob(network, new Blob([script], { type: 'text/html' })),
  ]);
  const user = await newUser(network);
  const id = await postFromAnotherApp(user, { audio: { item, cover, type: 'audio/mpeg' } });
  const track = await (await request.get(`/api/tracks/${id}`)).json();
  for (const url of [track.coverUrl, track.streamUrl, `/track/${id}`, `/embed/${id}`]) {
    await page.goto(url);
    expect(await page.evaluate(() => document.documentElement.getAttribute('data-ran')), url).toBeNull();
  }
  for (const [path, type] of [
    [`/api/tracks/${id}/image`, 'image/png'],
    [`/u/${user.username}/artwork.jpg`, 'image/jpeg'],
  ])
    expect((await request.get(path)).headers()).toMatchObject({
      'content-type': type,
      'x-content-type-options': 'nosniff',
    });
});

test('every route has limits on size and rate, for each caller', async ({ request, otherApp }) => {
  expect((await request.post('/api/contract-check', { data: 'x'.repeat(1_000_001) })).status()).toBe(413);
  expect((await request.get(`/search?q=${'x'.repeat(8000)}`)).status()).toBe(414);
  expect((await request.get('/u/%ZZ/feed.xml')).status()).toBe(400);

  const url = await otherApp({ STEMMA_RATE_LIMIT: '3' });
  const ask = (path, caller) =>
    request.get(url + path, { headers: { 'x-forwarded-for': `made-up, ${caller}` } });
  for (let count = 0; count < 3; count++) await expect(await ask('/api/live', '192.0.2.1')).toBeOK();
  for (const path of ['/', '/api/tracks', '/embed/1', '/sitemap.xml']) {
    const refused = await ask(path, '192.0.2.1');
    expect([refused.status(), refused.headers()['retry-after']], path).toEqual([429, '60']);
  }
  await expect(await ask('/api/live', '192.0.2.2')).toBeOK();
});

test('mainnet has no local wallet, no faucet and no development key', async ({ page, request, otherApp }) => {
  // The endpoints stay on loopback, and the faucet's setting stays too, to be ignored.
  const url = await otherApp({ STEMMA_NETWORK: 'mainnet' });
  const network = await (await request.get(`${url}/api/network`)).json();
  expect(network).toMatchObject({ name: 'mainnet', chainId: 232, keyholders: [] });
  await page.goto(url);
  await button(page, 'Connect wallet').click();
  await expect(page.getByRole('dialog')).toContainText('Your own wallet');
  await expect(page.getByRole('dialog')).not.toContainText('Local wallet');
  expect(await page.content()).not.toMatch(/\/faucet|play money/);
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toMatch(/[0-9a-f]{64}/);

  const mnemonic = `${'test '.repeat(11)}junk`;
  const wellKnown = [mnemonic, toHex(mnemonicToAccount(mnemonic).getHdKey().privateKey).slice(2)];
  const built = (await readdir('.next', { recursive: true })).filter((file) =>
    /^(static|server)\/.*\.js$/.test(file),
  );
  expect(built.length).toBeGreaterThan(50);
  for (const file of built) {
    const code = await readFile(join('.next', file), 'utf8');
    const hasKey = wellKnown.some((key) => code.includes(key)) || /AGE-SECRET-KEY-1[A-Z0-9]{58}/.test(code);
    expect(hasKey, file).toBe(false);
  }
});
