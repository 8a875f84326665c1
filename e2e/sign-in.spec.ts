import { nativeAsset } from '../lib/1-base/money/asset';
import { moveFunds } from '../lib/2-clients/funds/moves';
import { fundAccount } from '../lib/testing/people';
import {
  accountMenu,
  alert,
  button,
  connect,
  createAccount,
  expect,
  field,
  newUser,
  newUsername,
  test,
} from './fixtures';

const storedTokens = (page) => page.evaluate(() => localStorage.getItem('lens.local.credentials'));

test('an injected wallet with no coins creates an account, stays signed in, and signs out', async ({
  page,
  wallet,
}) => {
  const username = newUsername();
  await page.goto('/');
  await connect(page);
  await createAccount(page, `@${username.toUpperCase()}`);
  await page.reload();
  await expect(accountMenu(page)).toContainText(`@${username}`);
  expect(wallet.prompts).toEqual(['personal_sign']);

  await accountMenu(page).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(button(page, 'Connect wallet')).toBeVisible();
  expect(await storedTokens(page)).toBeNull();
  await page.reload();
  await connect(page);
  await button(page, 'Sign in with Lens').click();
  await expect(accountMenu(page)).toContainText(`@${username}`);
});

test('a wallet with two accounts picks one, and can switch to the other', async ({
  page,
  wallet,
  network,
}) => {
  const first = await newUser(network);
  const second = await newUser(network, { privateKey: first.privateKey });
  await wallet.switchAddress(first.privateKey);
  await page.goto('/');
  await connect(page);
  for (const { username } of [second, first]) {
    await page.getByRole('radio', { name: username }).check();
    await button(page, 'Sign in with Lens').click();
    await expect(accountMenu(page)).toContainText(username);
    await accountMenu(page).click();
    await page.getByRole('menuitem', { name: 'Switch account' }).click();
  }
  expect(wallet.prompts).toEqual(['personal_sign']);
});

test('usernames are checked as they are typed', async ({ page, wallet, network }) => {
  const { username: taken } = await newUser(network);
  await page.goto('/');
  await connect(page);
  await button(page, 'Sign in with Lens').click();
  const free = newUsername();
  for (const [typed, message] of [
    ['abc', 'Use at least 5 characters.'],
    ['two words', 'with no spaces'],
    ['_under', 'Start with a letter or a digit.'],
    [taken, `@${taken} is taken. Choose another username.`],
    [free, `@${free} is available.`],
  ]) {
    await field(page, 'Username').fill(typed);
    await expect(page.getByRole('dialog')).toContainText(message);
  }

  await newUser(network, { username: free });
  await button(page, 'Create account').click();
  await expect(page.getByRole('dialog')).toContainText(`@${free} is taken.`);
  expect(wallet.prompts).toEqual(['personal_sign']);
});

test('a refused signature is explained, and the next try works', async ({ page, wallet }) => {
  await page.goto('/');
  await connect(page);
  wallet.refuseNext();
  await button(page, 'Sign in with Lens').click();
  await expect(alert(page)).toContainText('You declined the request in your wallet');
  await createAccount(page, newUsername());
  await expect(accountMenu(page)).toContainText('@user-');
});

test('changing the wallet’s address ends the old sign-in, on Lens too', async ({
  signedIn,
  request,
  network,
}) => {
  const { page, wallet, user } = await signedIn();
  const { accessToken } = JSON.parse(await storedTokens(page)).data;
  const me = async () => {
    const data = { query: '{ me { isSignless } }' };
    return (
      await request.post(network.lensApiUrl, { data, headers: { authorization: `Bearer ${accessToken}` } })
    ).text();
  };
  expect(await me()).toContain('"isSignless":true');

  await wallet.switchAddress();
  await expect(button(page, 'Sign in with Lens')).toBeVisible();
  await expect.poll(me).toContain('UNAUTHENTICATED');
  await wallet.switchAddress(user.privateKey);
  await page.reload();
  await button(page, 'Sign in with Lens').click();
  await expect(accountMenu(page)).toContainText(user.username);
  expect(wallet.prompts).toEqual(['personal_sign']);
});

test('closing the wallet chooser leaves the page usable', async ({ page }) => {
  await page.goto('/');
  await button(page, 'Connect wallet').click();
  // RainbowKit starts to listen for Escape as it takes the focus, a moment after it is drawn.
  await expect(page.locator('[role=dialog]:focus-within')).toContainText('Local wallet');
  await expect(page.getByRole('dialog')).toHaveCSS('background-color', 'rgba(0, 0, 0, 0.6)');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await connect(page, 'Local wallet');
  await expect(button(page, 'Sign in with Lens')).toBeVisible();
});

test('the account menu counts wrapped coins, in which sales are paid', async ({ signedIn, network }) => {
  const { page, user } = await signedIn('/');
  await fundAccount(user, '5');
  await moveFunds(user, { kind: 'wrap', asset: nativeAsset(network), amount: 2n * 10n ** 18n });
  await button(page, 'Account menu').click();
  await expect(page.getByRole('menu')).toContainText('Lens account5 GRASS');
});
