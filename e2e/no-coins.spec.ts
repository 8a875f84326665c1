import { parseEther } from 'viem';
import { corpusBytes, hasCorpus } from '../lib/1-base/media/testing/corpus';
import {
  alert,
  balanceOf,
  button,
  connect,
  createAccount,
  dropFiles,
  expect,
  expectPlayheadToMove,
  field,
  newUser,
  newUsername,
  pressPlay,
  publishAndLand,
  release,
  test,
  wavFile,
} from './fixtures';

const verified = (page) => page.getByRole('link', { name: 'Verified' });

function watchPosts(page, to) {
  const posts = [];
  page.on(
    'request',
    (request) => request.method() === 'POST' && request.url().startsWith(to) && posts.push(request.url()),
  );
  return posts;
}

test('a wallet that never held a coin signs in and publishes with one prompt, and a fan with none collects', async ({
  page,
  wallet,
  network,
  signedIn,
}) => {
  const name = 'no-total-samples.flac';
  const song = hasCorpus
    ? { name, mimeType: 'audio/flac', buffer: corpusBytes(name) }
    : wavFile({ seconds: 4 });
  const faucetCalls = watchPosts(page, network.faucetUrl);
  await page.goto('/publish');
  await connect(page);
  await createAccount(page, newUsername());
  await dropFiles(page, song);
  await field(page, 'Title').fill('Nothing down');
  expect(wallet.prompts).toEqual(['personal_sign']);
  const id = await publishAndLand(page);
  await expect(verified(page)).toBeVisible();
  expect(wallet.prompts).toEqual(['personal_sign', 'eth_signTypedData_v4']);

  const fan = await signedIn(`/track/${id}`, { funded: false });
  await pressPlay(fan.page);
  await expectPlayheadToMove(fan.page);
  await button(fan.page, 'Collect').click();
  await expect(fan.page.getByRole('dialog')).toContainText('free to collect');
  await button(fan.page.getByRole('dialog'), 'Collect').click();
  await expect(fan.page.getByRole('dialog')).toContainText('is in your collection');
  expect([faucetCalls, fan.wallet.prompts]).toEqual([[], []]);
  for (const { address } of [wallet, fan.wallet]) expect(await balanceOf(network, address)).toBe(0n);
});

test('a site with no sponsorship says so before the upload, and offers ways forward', async ({
  signedIn,
  network,
  otherApp,
}) => {
  const site = await otherApp({ STEMMA_TOP_UP_URL: 'https://coins.example/buy?to={address}' });
  const { page, wallet } = await signedIn(`${site}/publish`, { funded: false });
  const topUp = (within) =>
    expect(within.getByRole('link', { name: 'Add GRASS' })).toHaveAttribute(
      'href',
      `https://coins.example/buy?to=${wallet.address}`,
    );
  const uploads = watchPosts(page, network.groveUrl);
  await dropFiles(page, wavFile());
  await expect(
    page.getByText('This site does not pay for gas, so your wallet needs a little GRASS.'),
  ).toBeVisible();
  await button(page, 'Publish').click();
  await expect(alert(page)).toContainText('This site does not pay for gas. Your wallet has 0 GRASS');
  await topUp(page);
  expect(uploads).toEqual([]);

  await button(page, 'Publish now, commit later').click();
  await expect(page.getByText('has not committed this recording')).toBeVisible();
  expect(wallet.prompts).toEqual([]);
  const own = page.url();

  await page.goto(site + (await release(await newUser(network), { price: '5' })).path);
  await button(page, 'Collect').click();
  await topUp(page.getByRole('dialog'));

  await page.goto(own);
  await button(page, 'Commit now').click();
  await button(page, 'Get 100 test GRASS').click();
  await expect(button(page, '100 GRASS added')).toBeVisible();
  await button(page, 'Commit now').click();
  await expect(verified(page)).toBeVisible();
  expect(wallet.prompts).toEqual(['eth_sendTransaction']);
  expect(await balanceOf(network, wallet.address)).toBeLessThan(parseEther('100'));
});
