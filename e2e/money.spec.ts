import { readFile } from 'node:fs/promises';
import { parseEther } from 'viem';
import { nativeAsset, wrappedAsset } from '../lib/1-base/money/asset';
import { balanceIn } from '../lib/2-clients/chain/tokens';
import { changeSale } from '../lib/2-clients/lens/write-post';
import { setFollowing } from '../lib/3-domain/account/follow';
import { fetchTrack } from '../lib/3-domain/track/read';
import { collectTrack } from '../lib/4-features/collect/collect';
import { sendTip } from '../lib/4-features/collect/tip';
import { addPostingManager, held, newToken } from '../lib/testing/money';
import {
  accountMenu,
  alert,
  asking,
  balanceOf,
  button,
  connect,
  createAccount,
  dropFiles,
  expect,
  field,
  fundAccount,
  newUser,
  newUsername,
  publishAndLand,
  release,
  test,
  wavFile,
} from './fixtures';
import { expectFitForPhones, expectUsable } from './fixtures/accessible';

const people = (network, count) => Promise.all(Array.from({ length: count }, () => newUser(network)));
const rowsOf = (page, table) => page.getByRole('table', { name: table }).locator('tbody tr');

test('a limited edition for followers: a newcomer follows a shared link past every obstacle', async ({
  page,
  wallet,
  signedIn,
  network,
  request,
}) => {
  const [drummer, sharer, rival] = await people(network, 3);
  const wrapped = wrappedAsset(network);
  const artist = await signedIn('/publish');
  await dropFiles(artist.page, wavFile());
  await field(artist.page, 'Title').fill('Two of a kind');
  await field(artist.page, 'Price (GRASS)').fill('10');
  await artist.page.getByText('Limit, end time, followers and referrals').click();
  await field(artist.page, 'Edition size').fill('2');
  await field(artist.page, 'Sale ends').pressSequentially('0102');
  await field(artist.page, 'Edition size').focus();
  await expect(artist.page.getByText('Choose a date and a time')).toBeVisible();
  await field(artist.page, 'Sale ends').fill('2001-01-01T12:00');
  await expect(artist.page.getByText('This time has passed')).toBeVisible();
  await field(artist.page, 'Sale ends').fill('2099-01-01T12:00');
  await field(artist.page, 'Referral share (%)').fill('20');
  await field(artist.page, 'Only followers can collect').check();
  await field(artist.page, 'Split income with').fill(drummer.username);
  await button(artist.page, 'Add collaborator').click();
  await field(artist.page, `Share for @${drummer.username} (%)`).fill('25');
  await expect(artist.page.getByText('its sharer gets 1.97 GRASS, which leaves 7.88 GRASS')).toBeVisible();
  await expectUsable(artist.page);
  const id = await publishAndLand(artist.page);
  const track = await fetchTrack(network, id);
  expect(await (await request.get(`/api/tracks/${id}`)).json()).toMatchObject({
    price: { symbol: 'WGRASS', amount: String(parseEther('10')) },
    sale: { limit: 2, followersOnly: true, referralBps: 2000, endsAt: expect.stringMatching(/^209[89]/) },
  });

  await page.goto(`/track/${id}?ref=${sharer.profile.address}`);
  await expect(page.getByRole('list', { name: 'Terms of the sale' }).getByRole('listitem')).toHaveText([
    '2 of 2 left',
    /^\d+ days left$/,
    'For followers only',
    /earn 20%/,
  ]);
  await connect(page);
  const username = newUsername();
  await createAccount(page, username);
  // Neither an address that is nobody's nor the author's own link displaces the sharer.
  for (const ref of [wallet.address, track.author.address]) {
    await page.goto(`/track/${id}?ref=${ref}`);
    await expect(accountMenu(page)).toContainText(username);
  }
  await button(page, 'Collect').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText(`@${sharer.username} receives, for sharing it1.97 GRASS`);
  await expect(alert(dialog)).toContainText(`Only followers of @${artist.user.username} can collect this`);
  await expect(button(dialog, 'Collect')).toBeDisabled();
  await button(dialog, 'Follow').click();
  await expect(alert(dialog)).toContainText('Not enough GRASS');
  await button(dialog, 'Get 100 test GRASS').click();
  await expect(dialog).toContainText('Paid from your wallet, which has 100 GRASS');
  await expect(dialog).not.toContainText(/wrap|WGRASS/i);
  await expectFitForPhones(page);
  expect(wallet.prompts).toEqual(['personal_sign']);
  await wallet.switchChain(1);
  await expect(alert(dialog)).toContainText('Your wallet is on another network');
  await button(dialog, 'Switch network').click();
  await button(dialog, 'Collect').click();
  await expect(dialog).toContainText('You own number 1 of 2');
  expect(wallet.prompts.filter((method) => !method.startsWith('wallet_'))).toEqual([
    'personal_sign',
    'eth_signTypedData_v4',
  ]);
  expect(await balanceOf(network, wallet.address)).toBe(parseEther('90'));
  await page.keyboard.press('Escape');
  await expect(page.getByText('1 of 2 left')).toBeVisible();
  expect(await Promise.all([artist.user, drummer, sharer].map((user) => held(user, wrapped)))).toEqual(
    ['5.91', '1.97', '1.97'].map((amount) => parseEther(amount)),
  );

  // The sharer opens their own link, which earns them nothing, and loses the last copy while their wallet is open.
  await changeSale(artist.user, id, {
    price: parseEther('1'),
    locked: false,
    limit: 2,
    referralBps: 2000,
    followersOnly: true,
  });
  for (const user of [sharer, rival]) await setFollowing(user, track.author.address, true);
  const late = await signedIn(`/track/${id}?ref=${sharer.profile.address}`, { user: sharer });
  await button(late.page, 'Collect').click();
  await expect(late.page.getByRole('dialog')).toContainText('You pay1 GRASS');
  await expect(late.page.getByRole('dialog')).not.toContainText('for sharing it');
  late.wallet.beforeNextApproval(async () =>
    collectTrack(rival, id, (await fetchTrack(network, id)).sale.price),
  );
  await button(late.page.getByRole('dialog'), 'Collect').click();
  await expect(alert(late.page)).toHaveText(
    'This is sold out: all 2 have been collected. You were not charged.',
  );
  expect(await balanceOf(network, sharer.walletAddress)).toBe(parseEther('100'));
  await late.page.keyboard.press('Escape');
  await expect(late.page.getByText('Sold out', { exact: true })).toBeVisible();
});

test('a sale moved to another token asks the fan again, then an approval, a collect and a tip', async ({
  signedIn,
  network,
}) => {
  const [author, friend, buyer] = await people(network, 3);
  const { asset, mint } = await newToken(buyer, '<b>');
  await mint(buyer.walletAddress, 9_000_000n);
  const { path } = await release(author, { price: '2' });
  const { page, wallet } = await signedIn(`/u/${author.username}`, { user: buyer });
  await page.locator(`main a[href="${path}"]`).first().click();
  await page.waitForURL(path);
  await button(page, 'Collect').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('You pay2 GRASS');

  const artist = await signedIn(`${path}/edit`, { user: author });
  await field(artist.page, 'Currency').selectOption('Another token');
  await field(artist.page, 'Token address').fill(author.profile.address);
  await expect(artist.page.getByText('This contract is not an ERC-20 token')).toBeVisible();
  await field(artist.page, 'Token address').fill(asset.token);
  await expect(artist.page.getByText('<b>, with 6 decimal places')).toBeVisible();
  await field(artist.page, 'Split income with').fill(friend.username);
  await button(artist.page, 'Add collaborator').click();
  await field(artist.page, `Share for @${friend.username} (%)`).fill('50');
  await button(artist.page, 'Save changes').click();
  await artist.page.waitForURL(path);

  await button(dialog, 'Collect').click();
  await expect(dialog).toContainText('The price has changed from 2 GRASS to 2 <b>');
  await expect(button(dialog, 'Collect')).toBeDisabled();
  expect(wallet.prompts).toEqual([]);
  await button(dialog, 'Accept the new price').click();
  await button(dialog, 'Approve 2 <b>').click();
  await button(dialog, 'Collect').click();
  await expect(dialog).toContainText('You own number 1.');
  await page.keyboard.press('Escape');
  expect([
    await held(author, asset),
    await held(friend, asset),
    await balanceIn(network, asset, buyer.walletAddress),
  ]).toEqual([985_000n, 985_000n, 7_000_000n]);

  await button(page, 'Tip the artist').click();
  await field(dialog, 'Amount').fill('500');
  await expect(alert(dialog)).toContainText('Not enough GRASS');
  await field(dialog, 'Amount').fill('0,5');
  await expect(dialog).toContainText(`@${author.username} receives0.4925 GRASS`);
  await expectFitForPhones(page);
  let approve = () => {};
  const approval = new Promise<void>((resolve) => {
    approve = resolve;
  });
  wallet.beforeNextApproval(() => approval);
  await button(dialog, 'Send tip').dblclick();
  await expect(dialog).toContainText('Confirm in your wallet');
  await page.keyboard.press('Escape');
  await expect(dialog).toContainText('This stays open');
  // Leaving the page does remove the dialog, so the next one takes up the same tip.
  await page.goBack();
  await expect(dialog).toBeHidden();
  await page.goForward();
  await button(page, 'Tip the artist').click();
  await expect(button(dialog, 'Sending…')).toBeVisible();
  approve();
  await expect(dialog).toContainText(`You tipped @${author.username} 0.5 GRASS`);
  expect(await held(author)).toBe(parseEther('0.4925'));
});

test('an artist reads their earnings, exports them, and moves them about', async ({ signedIn, network }) => {
  const [artist, remixer, fan] = await people(network, 3);
  const { asset, mint } = await newToken(fan, '<b>');
  await mint(fan.profile.address, 3_000_000n);
  const title = '=1+1, "<img src=x>"';
  const { track } = await release(artist, {
    title,
    price: '10',
    sale: { asset: wrappedAsset(network) },
    terms: asking(10),
  });
  const { track: remix } = await release(remixer, { title: 'Their remix', price: '1', parents: [track] });
  for (const { id, sale } of [track, remix]) await collectTrack(fan, id, sale.price);
  await sendTip(fan, track.id, { asset: nativeAsset(network), amount: 1000n });
  await sendTip(fan, track.id, { asset, amount: 3_000_000n });
  expect([await held(artist), await held(artist, wrappedAsset(network))]).toEqual(
    ['0.098500000000000985', '9.85'].map((amount) => parseEther(amount)),
  );

  const { page, wallet } = await signedIn('/earnings', { user: artist });
  await expect(page.getByRole('region', { name: 'Total' })).toContainText(
    'You earned9.948500000000000985 GRASS',
  );
  await expect(rowsOf(page, 'By source')).toHaveText([
    'Sales9.85 GRASS',
    'Remix royalties0.0985 GRASS',
    'Tips0.000000000000000985 GRASS',
  ]);
  await expect(rowsOf(page, 'By track').getByRole('link')).toHaveText([title, 'Their remix']);
  const download = page.waitForEvent('download');
  await button(page, 'Export CSV').click();
  const lines = (await readFile(await (await download).path(), 'utf8')).trim().split('\r\n');
  expect(lines).toHaveLength(5);
  expect(lines[1]).toContain(`"Sales","'=1+1, ""<img src=x>""","9.85","WGRASS"`);
  await expectFitForPhones(page);
  await page.getByRole('radio', { name: '<b>' }).check();
  await expect(rowsOf(page, 'By source')).toHaveText(['Tips2.955 <b>']);

  await page.getByRole('link', { name: 'Go to your wallet' }).click();
  await expect(page.getByText('Your Lens account’s address exists only on Lens Chain.')).toBeVisible();
  await expect(page.getByRole('heading', { name: /^\d+\.9\d+ GRASS$/ })).toBeVisible();
  await page.getByText('Details', { exact: true }).click();
  const dialog = page.getByRole('dialog');
  async function move(verb, symbol, amount) {
    await button(page, `${verb} ${symbol}`).click();
    await (amount ? field(dialog, 'Amount').fill(amount) : button(dialog, 'All').click());
    await button(dialog, verb).click();
  }
  await move('Withdraw', 'GRASS', '10');
  await expect(alert(dialog)).toContainText('Your Lens account has only 9.948500000000000985 GRASS');
  await expectUsable(page);
  await page.keyboard.press('Escape');
  const before = await balanceOf(network, artist.walletAddress);
  wallet.beforeNextApproval(async () => {
    await button(dialog, 'Close').click();
    await expect(dialog).toContainText('This stays open');
  });
  for (const step of [
    ['Withdraw', 'GRASS'],
    ['Deposit', 'GRASS', '5'],
    ['Wrap', 'GRASS', '3'],
    ['Unwrap', 'WGRASS', '1'],
    ['Withdraw', '<b>', '2'],
  ]) {
    await move(...step);
    await expect(dialog).toBeHidden();
  }
  await expect(page.getByRole('list', { name: 'Balances' }).getByRole('definition')).toHaveText([
    '5 GRASS',
    /GRASS/,
    '2 WGRASS',
    '0 WGRASS',
    '0.955 <b>',
    '2 <b>',
  ]);
  expect([
    await held(artist),
    await held(artist, wrappedAsset(network)),
    (await balanceOf(network, artist.walletAddress)) - before,
  ]).toEqual(['3', '2', '4.948500000000000985'].map((amount) => parseEther(amount)));

  const other = await newToken(fan, 'NEW');
  await field(page, 'Token address').fill(other.asset.token);
  await button(page, 'Add token').click();
  await expect(button(page, 'Deposit NEW')).toBeVisible();
  await button(page, 'Remove <b> from this list').click();
  await page.reload();
  await expect(button(page, 'Remove NEW from this list')).toBeVisible();
  await expect(page.getByRole('status', { name: /^Loading|^Looking/ })).toHaveCount(0);
  await expect(button(page, 'Deposit <b>')).toBeHidden();
  await field(page, 'Token address').fill(asset.token);
  await button(page, 'Add token').click();
  await expect(button(page, 'Deposit <b>')).toBeVisible();
  await expectFitForPhones(page);
});

test('a manager without leave cannot spend the account’s money, and a sale ends on time', async ({
  page,
  wallet,
  network,
}) => {
  const [artist, client] = await people(network, 2);
  await fundAccount(client, '50');
  await addPostingManager(client, wallet.address);
  const endsAt = new Date(Date.now() + 3_600_000).toISOString();
  const { path } = await release(artist, { price: '5', sale: { endsAt } });

  const scripts = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  for (const address of ['/wallet', '/earnings', path])
    await page.goto(address, { waitUntil: 'networkidle' });
  expect(scripts.length).toBeGreaterThan(0);
  expect(
    (await Promise.all(scripts)).filter((text) => /viem@|wagmi\/core|ExecutePostAction/.test(text)),
  ).toHaveLength(0);

  await connect(page);
  await button(page, 'Sign in with Lens').click();
  await expect(accountMenu(page)).toContainText(client.username);
  await button(page, 'Collect').click();
  const dialog = page.getByRole('dialog');
  await expect(alert(dialog)).toContainText('its owner has not allowed you to move its money');
  await page.goto('/wallet');
  await expect(button(page, 'Withdraw GRASS')).toBeDisabled();

  await page.goto(path);
  await expect(accountMenu(page)).toContainText(client.username);
  await page.clock.setSystemTime(endsAt);
  await button(page, 'Collect').click();
  await expect(alert(dialog)).toContainText('This sale has ended');
  expect(await held(client)).toBe(parseEther('50'));
});
