import { readFile, writeFile } from 'node:fs/promises';
import { parseEther } from 'viem';
import { cidOf } from '../lib/1-base/media/cid';
import { song } from '../lib/1-base/media/testing/signals';
import { fetchCommits } from '../lib/2-clients/chain/commit-registry';
import {
  accountMenu,
  balanceOf,
  button,
  connect,
  createAccount,
  expect,
  expectPlayheadToMove,
  field,
  newUsername,
  playhead,
  pngFile,
  publishAndLand,
  test,
  wavFile,
} from './fixtures';

test('a newcomer publishes a five-minute song, and a second account hears and buys it', async ({
  page,
  request,
  network,
}, info) => {
  test.setTimeout(240_000);
  const [artist, fan] = [newUsername(), newUsername()];
  const bars = song({ seconds: 8, rate: 48000 });
  const { buffer } = wavFile({
    samples: new Float32Array(300 * 48000).map((_, index) => bars[index % bars.length]),
    tags: { title: 'Five Minutes', artist: 'Test Band', genre: 'House', cover: (await pngFile()).buffer },
  });
  const path = info.outputPath('five-minutes.wav');
  await writeFile(path, buffer);
  const cid = await cidOf(buffer);

  await test.step('drop the file before signing in', async () => {
    await page.goto('/');
    await page.getByRole('link', { name: 'Publish', exact: true }).click();
    await field(page, 'Audio file').setInputFiles(path);
    await expect(page.getByRole('progressbar')).toBeVisible();
    await expect(field(page, 'Title')).toHaveValue('Five Minutes');
    await expect(field(page, 'Artist')).toHaveValue('Test Band');
    await field(page, 'Description').fill('Made for a test.');
    await field(page, 'Tags').fill('night, #Drive');
    await field(page, 'Licence').selectOption('CC BY');
    await page.getByLabel('Price').fill('8');
    await expect(page.getByText('You receive 7.88 GRASS')).toBeVisible();
    await expect(page.getByTestId('draft')).toHaveAttribute('data-stage', 'ready', { timeout: 120_000 });
    await expect(page.getByTestId('draft')).toHaveAttribute('data-duration', '300');
  });

  await connect(page, 'Local wallet');
  await createAccount(page, artist);
  const id = await publishAndLand(page);
  const track = await (await request.get(`/api/tracks/${id}`)).json();

  await test.step('its CID is on chain, recorded by the Lens account', async () => {
    expect(track).toMatchObject({
      title: 'Five Minutes',
      username: artist,
      cid,
      durationSeconds: 300,
      genre: 'House',
    });
    expect(await fetchCommits(network, cid)).toMatchObject([{ recorder: track.author }]);
    await expect(page.getByRole('link', { name: 'Verified' })).toBeVisible();
    await expect(page.getByRole('list', { name: 'Commit history' })).toContainText(`@${artist}`);
    await page.getByText('Details: CIDs and registry').click();
    await expect(page.getByText(cid)).toBeVisible();
    await expect(page.getByRole('list', { name: 'Tags' })).toHaveText('#night#drive');
  });

  await test.step('the master comes back byte for byte', async () => {
    const download = page.waitForEvent('download');
    await page.getByRole('link', { name: 'Download master' }).click();
    expect((await download).suggestedFilename()).toBe('Test Band - Five Minutes.wav');
    expect((await readFile(await (await download).path())).equals(buffer)).toBe(true);
  });

  await test.step('it plays and seeks', async () => {
    await button(page.getByRole('main'), 'Play').click();
    await expectPlayheadToMove(page);
    await page.getByRole('main').getByRole('slider', { name: 'Seek' }).click();
    expect(Math.abs((await playhead(page)) - 150)).toBeLessThan(10);
    await expectPlayheadToMove(page);
  });

  await test.step('a second identity buys it', async () => {
    await accountMenu(page).click();
    await page.getByRole('menuitemradio', { name: 'Identity 2' }).click();
    await createAccount(page, fan);
    await button(page, 'Collect').click();
    const dialog = page.getByRole('dialog');
    await expect(dialog).toContainText(`@${artist} receives7.88 GRASS`);
    await expect(dialog).toContainText('Lens fee (1.5%)0.12 GRASS');
    await expect(dialog).toContainText('Paid from your wallet');
    await button(dialog, 'Collect').click();
    await expect(dialog).toContainText('is in your collection');
    expect(await balanceOf(network, track.author)).toBe(parseEther('7.88'));
    await button(dialog, 'Close').click();
  });

  await test.step('the track shows its collector, and the fan’s page the track', async () => {
    await page
      .getByRole('region', { name: 'Collectors' })
      .getByRole('link', { name: `@${fan}` })
      .click();
    await expect(page.getByRole('region', { name: 'Collection' })).toContainText('Five Minutes');
    await expectPlayheadToMove(page);
  });
});
