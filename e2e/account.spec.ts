import { setAccountMetadata } from '@lens-protocol/client/actions';
import { account } from '@lens-protocol/metadata';
import { parseEther } from 'viem';
import { createNamespace } from '../devnet/testing/namespace';
import { plainWallet } from '../devnet/testing/tokens';
import { nativeAsset } from '../lib/1-base/money/asset';
import { moveFunds } from '../lib/2-clients/funds/moves';
import { fetchAvailableAccounts } from '../lib/2-clients/lens/accounts';
import { fetchCounts } from '../lib/2-clients/lens/social-posts';
import { submitIdempotent } from '../lib/2-clients/lens/submit-idempotent';
import { isFollowing } from '../lib/3-domain/account/follow';
import { setFollowTerms } from '../lib/3-domain/account/follow-terms';
import {
  accountMenu,
  alert,
  asManager,
  balanceOf,
  button,
  comment,
  connect,
  dropFiles,
  expect,
  field,
  fundAccount,
  HOSTILE,
  interceptLens,
  newUser,
  pngFile,
  publishAndLand,
  release,
  test,
  tracksBy,
  wavFile,
} from './fixtures';
import { expectFitForPhones, expectUsable } from './fixtures/accessible';

const section = (page, name) => page.getByRole('region', { name, exact: true });

test('an artist edits their profile, and a visitor sees text as text', async ({
  page: visitor,
  signedIn,
  network,
}) => {
  const user = await newUser(network);
  const attributes = [
    { key: 'website', type: 'String', value: 'javascript:alert(1)' },
    { key: 'location', type: 'String', value: 'Kept from another app' },
  ];
  const metadataUri = `data:application/json,${JSON.stringify(account({ picture: 'javascript:alert(1)', attributes }))}`;
  await submitIdempotent(user, () => setAccountMetadata(user.lens, { metadataUri }));
  await visitor.goto(`/u/${user.username}`);
  await expect(visitor.locator('[href^=javascript], [src^=javascript]')).toHaveCount(0);

  const { page } = await signedIn(`/u/${user.username}`, { user });
  await page.getByRole('link', { name: 'Edit profile' }).click();
  await field(page, 'Display name').fill(HOSTILE);
  await field(page, 'Bio').fill(`${HOSTILE}\nSecond line`);
  await field(page, 'Choose picture').setInputFiles(wavFile());
  await expect(alert(page)).toContainText('not a JPEG, PNG or WebP');
  for (const shape of ['picture', 'banner']) {
    await field(page, `Choose ${shape}`).setInputFiles(await pngFile());
    await expect(page.getByAltText(`Your ${shape}`)).toBeVisible();
  }
  await field(page, 'Link 1').fill('javascript:alert(1)');
  await button(page, 'Add a link').click();
  await field(page, 'Link 2').fill('example.org/tour');
  await button(page, 'Save profile').click();
  await expect(field(page, 'Link 1')).toHaveAccessibleDescription(/Type a web address/);
  await field(page, 'Link 1').fill('https://example.com');
  await button(page, 'Save profile').click();
  await expect(page.getByText('Your profile is saved')).toBeVisible();
  await expect(accountMenu(page).locator('img')).toBeVisible();
  await expectFitForPhones(page);

  await visitor.reload();
  await expect(visitor.getByRole('heading', { level: 1 })).toHaveText(HOSTILE);
  await expect(visitor.getByText(`${HOSTILE} Second line`)).toBeVisible();
  const hrefs = await visitor
    .getByRole('list', { name: 'Links' })
    .getByRole('link')
    .evaluateAll((all) => all.map(({ href }) => href));
  expect(hrefs).toEqual(['https://example.com/', 'https://example.org/tour']);
  const shapes = () =>
    visitor
      .locator('main header img')
      .evaluateAll((all) => all.map((image) => Math.round(image.naturalWidth / image.naturalHeight)));
  await expect.poll(shapes).toEqual([3, 1]);
  await expectFitForPhones(visitor);
  const query = `{ account(request: { address: "${user.profile.address}" }) { metadata { attributes { value } } } }`;
  expect(await (await page.request.post(network.lensApiUrl, { data: { query } })).text()).toContain(
    'Kept from another app',
  );
});

test('following can cost money or need a token', async ({ signedIn, network }) => {
  const { page: settings, user: artist } = await signedIn('/settings');
  const { address } = artist.profile;
  const { page, user: fan, wallet } = await signedIn(`/u/${artist.username}`);
  await expect(button(page, 'More about this account')).toBeVisible();

  await button(settings, 'Change the terms').click();
  await settings.getByRole('radio', { name: 'Pay once' }).check();
  await field(settings, 'Price to follow').fill('1,5');
  await button(settings, 'Save terms').click();
  await expect(section(settings, 'Who can follow you')).toContainText('New followers must pay 1.5 GRASS.');

  // The page still thinks that following is free.
  await button(page, 'Follow').click();
  await expect(alert(page)).toContainText('The terms have changed, so nothing was paid');
  await button(page, 'Dismiss').click();
  await button(page, 'Follow').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('1.5 GRASS moves there from your wallet first');
  await expectUsable(page);
  // At the last moment: after the page has checked the terms, and before Lens builds the payment.
  await fundAccount(fan, '0.5');
  const stop = await interceptLens(page, 'Follow', async (route) => {
    await setFollowTerms(artist, { kind: 'paid', amount: '2', contract: '' });
    await route.continue();
  });
  await button(dialog, 'Pay and follow').click();
  await expect(alert(dialog)).toContainText('The price has just changed, so nothing was paid');
  await stop();
  expect(await balanceOf(network, address)).toBe(0n);
  await expect(dialog).toContainText('must pay 2 GRASS');
  await button(dialog, 'Pay and follow').click();
  await expect(page.getByRole('link', { name: '1 follower' })).toBeVisible();
  expect([await balanceOf(network, address), await balanceOf(network, fan.profile.address)]).toEqual([
    parseEther('1.97'),
    0n,
  ]);
  expect(wallet.prompts).toHaveLength(2);

  const nft = await plainWallet(network.rpcUrl, artist.privateKey).deploy('TestNft');
  await button(settings, 'Change the terms').click();
  await expect(field(settings, 'Price to follow')).toHaveValue('1.5');
  await settings.getByRole('radio', { name: 'Hold a token' }).check();
  await field(settings, 'At least').fill('1');
  await field(settings, 'Token address').fill(network.wrappedCoin);
  await button(settings, 'Save terms').click();
  await expect(alert(settings)).toContainText('This contract is an ERC-20, not an ERC-721');
  await field(settings, 'Token address').fill(nft.address);
  await button(settings, 'Save terms').click();
  await expect(section(settings, 'Who can follow you')).toContainText('New followers must hold 1');

  await button(page, 'Unfollow').click();
  await button(dialog, 'Unfollow').click();
  await expect(dialog).toHaveCount(0);
  await button(page, 'Follow').click();
  await expect(alert(dialog)).toContainText('does not hold this');
  await expect(button(dialog, 'Follow')).toBeDisabled();
  await nft.mint(fan.profile.address, 1);
  await button(dialog, 'Check again').click();
  await button(dialog, 'Follow').click();
  await expect(page.getByRole('link', { name: '1 follower' })).toBeVisible();
  expect(await isFollowing(fan, address)).toBe(true);
});

test('with signless off, or sponsorship gone, the wallet signs', async ({ signedIn, network, controls }) => {
  const { path, track } = await release(await newUser(network));
  const { page, wallet, user } = await signedIn('/settings');
  const repost = button(page, 'Repost');
  const reposts = async () => (await fetchCounts(network, track.id)).reposts;
  await button(page, 'Turn signless off').click();
  await expect(page.getByText('Signless is off')).toBeVisible();

  await page.goto(path);
  await expect(button(page, 'More')).toBeVisible();
  wallet.refuseNext();
  await repost.click();
  await expect(alert(page)).toContainText('Your repost was not saved. You declined');
  await expect(repost).toHaveAttribute('aria-pressed', 'false');
  // Two at once: each needs its own nonce.
  await field(page, 'Your comment').fill('Signed by hand');
  await repost.click();
  await button(page, 'Post comment').click();
  await expect.poll(() => fetchCounts(network, track.id)).toMatchObject({ reposts: 1, comments: 1 });
  expect(wallet.prompts).toEqual(Array(4).fill('eth_signTypedData_v4'));

  await page.goto('/settings');
  await button(page, 'Turn signless on').click();
  await expect(page.getByText('Signless is on')).toBeVisible();
  await page.goto(path);
  await expect(repost).toHaveAttribute('aria-pressed', 'true');
  await repost.click();
  await expect.poll(reposts).toBe(0);
  expect(wallet.prompts).toHaveLength(5);

  await controls.endSponsorship(user.profile.address);
  await repost.click();
  await expect.poll(reposts).toBe(1);
  expect(wallet.prompts.slice(5)).toEqual(['eth_sendTransaction']);
  await page.goto('/settings');
  await expect(section(page, 'Signing')).toContainText('Sponsorship has run out');
});

test('a label posts for an artist, and its withdrawal is refused until it may move money', async ({
  signedIn,
  network,
}) => {
  const { page, user: artist } = await signedIn('/settings');
  const { page: desk, user: label } = await signedIn('/publish');
  await fundAccount(artist, '5');
  const managers = section(page, 'Managers');
  await expect(managers).toContainText('One who can post must be trusted');
  await button(page, 'Add a manager').click();
  await expect(page.getByRole('dialog')).toContainText('may still reach its funds');
  for (const [typed, problem] of [
    ['0x12', '0x and 40'],
    [label.profile.address, 'This is a Lens account'],
    [artist.walletAddress, 'your own wallet'],
  ]) {
    await field(page, 'Wallet address').fill(typed);
    await button(page, 'Save manager').click();
    await expect(alert(page)).toContainText(problem);
  }
  await expectUsable(page);
  await field(page, 'Wallet address').fill(label.walletAddress);
  await button(page, 'Save manager').click();
  await expect(managers.getByRole('listitem')).toHaveText(/…\w{4}Post and interactChange$/);

  await accountMenu(desk).click();
  await desk.getByRole('menuitem', { name: 'Switch account' }).click();
  await desk.getByRole('radio', { name: 'you manage it' }).check();
  await button(desk, 'Sign in with Lens').click();
  await expect(accountMenu(desk)).toContainText(artist.username);
  await dropFiles(desk, wavFile({ name: 'From the label.wav' }));
  await publishAndLand(desk);
  await expect(desk.getByRole('link', { name: 'Verified' })).toBeVisible();
  const [track] = await tracksBy(artist);
  expect(track.title).toBe('From the label');

  await desk.goto('/settings');
  await expect(desk.getByText('Its owner allows you to: post and interact.')).toBeVisible();
  for (const name of ['Save profile', 'Add a manager', 'Turn signless off'])
    await expect(button(desk, name)).toHaveCount(0);
  const manager = await asManager(label, artist);
  const withdrawal = { kind: 'withdraw', asset: nativeAsset(network), amount: parseEther('1') };
  await expect(moveFunds(manager, withdrawal)).rejects.toThrow('has not allowed you to move its money');
  expect(await balanceOf(network, artist.profile.address)).toBe(parseEther('5'));

  await button(managers, 'Change').click();
  for (const name of ['Edit the profile', 'Move money']) await page.getByRole('checkbox', { name }).check();
  await button(page, 'Save manager').click();
  await expect(managers).toContainText('Post and interact · Edit the profile · Move money');
  await moveFunds(manager, withdrawal);
  expect(await balanceOf(network, artist.profile.address)).toBe(parseEther('4'));

  await button(managers, 'Change').click();
  await button(page, 'Remove manager').click();
  await expect(managers).toContainText('You have no managers');
  await expect(comment(manager, track, 'Still here?')).rejects.toThrow(/sign in again|manager/i);
});

test('onboarding explains and obeys an operator’s namespace', async ({ page, wallet, network, otherApp }) => {
  const operator = await newUser(network);
  const pass = await plainWallet(network.rpcUrl, operator.privateKey).deploy('TestNft');
  const price = {
    native: '1',
    costOverrides: [{ length: 3, amount: '10' }],
    recipient: operator.profile.address,
  };
  const namespace = await createNamespace(network, {
    namespace: 'label',
    reserved: ['staff'],
    rules: [
      { usernameLengthRule: { minLength: 3, maxLength: 20 } },
      { usernamePricePerLengthRule: price },
      { tokenGatedRule: { token: { standard: 'ERC721', currency: pass.address, value: '1' } } },
    ],
  });
  const url = await otherApp({ STEMMA_LENS_NAMESPACE: namespace });
  await page.goto(url);
  await connect(page);
  await button(page, 'Sign in with Lens').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText(
    /“label” namespace. Your wallet must hold 1 .*3 characters: 10 GRASS; any other: 1 GRASS/,
  );
  const name = field(page, 'Username');
  async function expectAnswer(typed, answer) {
    await name.fill(typed);
    await expect(name).toHaveAccessibleDescription(answer);
  }
  await expectAnswer('ab', 'Use at least 3 characters.');
  await expectAnswer('staff', /is reserved/);
  await expectAnswer('abcd', /for holders of 1 .* your wallet is not one/);
  await pass.mint(wallet.address, 1);
  await expectAnswer('abc', '@abc costs 10 GRASS, and your wallet has 0 GRASS.');
  await expectFitForPhones(page);
  await button(page, 'Get 100 test GRASS').click();
  await expect(name).toHaveAccessibleDescription(/available for 10 GRASS/);

  wallet.refuseNext();
  await button(page, 'Create account').click();
  await expect(alert(dialog)).toContainText('You declined');
  await button(page, 'Create account').click();
  await expect(accountMenu(page)).toContainText('@abc');
  expect(await balanceOf(network, wallet.address)).toBe(parseEther('90'));
  expect(await balanceOf(network, operator.profile.address)).toBe(parseEther('9.85'));
  expect(await fetchAvailableAccounts(network, wallet.address)).toHaveLength(1);
  await page.goto(`${url}/u/abc`);
  await expect(page.getByRole('link', { name: 'Edit profile' })).toBeVisible();

  expect((await page.request.get(`${url}/u/${operator.username}`)).status()).toBe(404);
  await page.goto(`${url}/u/${operator.profile.address}`);
  await page.getByRole('link', { name: 'Posts' }).click();
  await expect(page).toHaveURL(`${url}/u/lens%2F${operator.username}/posts`);
  await expect(page.getByText(`@lens/${operator.username}`)).toBeVisible();
});
