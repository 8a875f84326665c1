import { parseEther } from 'viem';
import { changeSale } from '../lib/2-clients/lens/write-post';
import {
  alert,
  balanceOf,
  button,
  createAccount,
  expect,
  fundAccount,
  newUser,
  newUsername,
  release,
  test,
} from './fixtures';

async function openSale(signedIn, network, price, fanOptions) {
  const artist = await newUser(network);
  const { path, track } = await release(artist, { price });
  const fan = await signedIn(path, fanOptions);
  await button(fan.page, 'Collect').click();
  const dialog = fan.page.getByRole('dialog');
  await expect(dialog).toContainText(/You pay|free to collect/);
  return { ...fan, dialog, artist, track, earned: () => balanceOf(network, artist.profile.address) };
}

test('a signed-out fan signs in from the Collect button and collects for free', async ({
  page,
  network,
  wallet,
}) => {
  const { path } = await release(await newUser(network));
  const username = newUsername();
  await page.goto(path);
  await button(page, 'Collect').click();
  await page.getByRole('button', { name: 'Test wallet' }).click();
  await createAccount(page, username);
  await expect(page.getByRole('dialog')).toContainText('free to collect');
  await button(page.getByRole('dialog'), 'Collect').click();
  await expect(page.getByRole('dialog')).toContainText('is in your collection');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('region', { name: 'Collectors' })).toContainText(username);
  await expect(page.getByText('In your collection', { exact: true })).toBeVisible();
  expect(wallet.prompts).toEqual(['personal_sign']);
});

test('a double click pays once, from the wallet', async ({ signedIn, network }) => {
  const { dialog, user, wallet, earned } = await openSale(signedIn, network, '10');
  await button(dialog, 'Collect').dblclick();
  await expect(dialog).toContainText('is in your collection');
  expect(await earned()).toBe(parseEther('9.85'));
  expect(await balanceOf(network, user.walletAddress)).toBe(parseEther('90'));
  expect(wallet.prompts).toEqual(['eth_signTypedData_v4']);
});

test('a Lens account that has the funds pays instead of the wallet', async ({ signedIn, network }) => {
  const user = await newUser(network);
  await fundAccount(user, '12');
  const inWallet = await balanceOf(network, user.walletAddress);
  const { dialog, earned } = await openSale(signedIn, network, '10', { user });
  await expect(dialog).toContainText('Paid from your Lens account, which has 12 GRASS');
  await button(dialog, 'Collect').click();
  await expect(dialog).toContainText('is in your collection');
  expect(await earned()).toBe(parseEther('9.85'));
  expect(await balanceOf(network, user.profile.address)).toBe(parseEther('2'));
  expect(await balanceOf(network, user.walletAddress)).toBe(inWallet);
});

test('too little money is said before the wallet opens, and a refusal costs nothing', async ({
  signedIn,
  network,
}) => {
  const { dialog, wallet, earned } = await openSale(signedIn, network, '10', { funded: false });
  await expect(alert(dialog)).toContainText(
    'Not enough GRASS: this costs 10 GRASS, and you have 0 GRASS in your wallet',
  );
  await expect(button(dialog, 'Collect')).toBeDisabled();

  await button(dialog, 'Get 100 test GRASS').click();
  wallet.refuseNext();
  await button(dialog, 'Collect').click();
  await expect(alert(dialog)).toContainText('You declined the request');
  expect(await earned()).toBe(0n);
});

test('a transaction that reverts says so, charges nothing and shows the new price', async ({
  signedIn,
  network,
}) => {
  const { dialog, user, wallet, artist, track, earned } = await openSale(signedIn, network, '10');
  wallet.beforeNextApproval(() => changeSale(artist, track.id, { price: parseEther('20'), locked: false }));
  await button(dialog, 'Collect').click();
  await expect(alert(dialog)).toContainText('The chain reverted the transaction');
  await expect(dialog).toContainText('You pay20 GRASS');
  expect(await earned()).toBe(0n);
  expect(await balanceOf(network, user.walletAddress)).toBe(parseEther('100'));
});

test('reloading while the indexer is slow does not offer the track for sale again', async ({
  signedIn,
  network,
  controls,
}) => {
  const { page, dialog, earned } = await openSale(signedIn, network, '10');
  await controls.holdIndexer(120);
  await button(dialog, 'Collect').click();
  await expect(dialog).toContainText('Waiting for Lens to show it');
  await page.reload();
  await expect(page.getByText('In your collection', { exact: true })).toBeVisible();
  await expect(button(page, 'Collect')).toHaveCount(0);
  expect(await earned()).toBe(parseEther('9.85'));
});
