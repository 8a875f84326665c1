import { readFile } from 'node:fs/promises';
import { cidOf } from '../lib/1-base/media/cid';
import { keyholdersSetting } from '../lib/1-base/network/gate-config';
import { startServer } from '../lib/testing/loopback';
import {
  button,
  createAccount,
  dropFiles,
  expect,
  expectPlayheadToMove,
  FOLLOWERS,
  newUser,
  newUsername,
  player,
  playhead,
  pressPlay,
  release,
  test,
  wavFile,
} from './fixtures';

async function expectToPlayAt(page, seconds) {
  await pressPlay(page);
  await expectPlayheadToMove(page);
  await player(page).getByRole('slider', { name: 'Seek' }).fill(String(seconds));
  await expect.poll(() => playhead(page), { intervals: [100] }).toBeGreaterThan(seconds + 0.3);
}

test('on IPFS, past a gateway that is down, tracks publish, play and download', async ({
  page,
  request,
  network,
  otherApp,
  signedIn,
  consoleErrors,
}) => {
  const down = await startServer((_, response) =>
    response.writeHead(504, { 'access-control-allow-origin': '*' }).end(),
  );
  consoleErrors.allow(new RegExp(down.url));
  try {
    const app = await otherApp({
      STEMMA_STORAGE: 'ipfs',
      STEMMA_IPFS_GATEWAYS: `${down.url},${network.gateways.ipfs[0]}`,
      STEMMA_KEYHOLDERS: keyholdersSetting(network.keyholders),
    });
    const ipfsNetwork = await (await request.get(`${app}/api/network`)).json();
    expect(JSON.stringify(ipfsNetwork)).not.toContain('stemma-local-');
    expect((await request.post(ipfsNetwork.uploadUrl, { data: 'a' })).status()).toBe(401);

    // Over the 10 MB that Next keeps of a body which passes through its proxy.
    const file = wavFile({ seconds: 115 });
    expect(file.buffer.length).toBeGreaterThan(10.5e6);
    await page.goto(`${app}/publish`);
    await dropFiles(page, file);
    await button(page, 'Publish').click();
    await page.getByRole('button', { name: 'Local wallet' }).click();
    await createAccount(page, newUsername());
    await expect(page.getByRole('link', { name: 'Verified' })).toBeVisible({ timeout: 60_000 });

    await page.reload();
    await expectToPlayAt(page, 90);
    const cover = page.getByRole('main').locator('img').first();
    await expect.poll(() => cover.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
    const download = page.waitForEvent('download');
    await page.getByRole('link', { name: 'Download master' }).click();
    expect((await readFile(await (await download).path())).equals(file.buffer)).toBe(true);
    const stored = await request.get(`${network.gateways.ipfs[0]}/ipfs/${await cidOf(file.buffer)}`);
    expect((await stored.body()).equals(file.buffer)).toBe(true);

    const artist = await newUser(ipfsNetwork);
    const { path, track } = await release(artist, {
      files: [wavFile({ seconds: 60, rate: 8000 })],
      gate: { listen: FOLLOWERS },
      preview: { start: 0, seconds: 15 },
    });
    const gated = await signedIn(app + path, { user: artist });
    await expectToPlayAt(gated.page, 45);
    expect(down.seen).toContain(`GET /ipfs/${track.extras.gate.stream.parts[0].slice('ipfs://'.length)}`);
  } finally {
    down.stop();
  }
});
