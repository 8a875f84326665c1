import { fetchCommits } from '../lib/2-clients/chain/commit-registry';
import { setSignless } from '../lib/2-clients/lens/managers';
import {
  alert,
  button,
  createAccount,
  dropFiles,
  expect,
  field,
  newUsername,
  publishAndLand,
  test,
  tracksBy,
  wavFile,
} from './fixtures';

const verified = (page) => page.getByRole('link', { name: 'Verified' });

async function expectPublishedOnce(user) {
  const tracks = await tracksBy(user);
  expect(tracks).toHaveLength(1);
  expect(await fetchCommits(user.network, tracks[0].extras.master.cid)).toHaveLength(1);
}

async function readyToPublish(signedIn, options) {
  const person = await signedIn('/publish', options);
  await dropFiles(person.page, wavFile());
  await field(person.page, 'Title').fill('Kept title');
  return person;
}

test('with signless on, a double click on Publish asks for one confirmation and posts once', async ({
  signedIn,
}) => {
  const { page, wallet, user } = await readyToPublish(signedIn);
  await button(page, 'Publish').dblclick();
  await expect(verified(page)).toBeVisible();
  expect(wallet.prompts).toEqual(['eth_signTypedData_v4']);
  await expectPublishedOnce(user);
  await page.getByRole('link', { name: 'Publish', exact: true }).click();
  await expect(page.getByText('Drop a track here')).toBeVisible();
});

test('pressing Publish while signed out signs in, then carries on', async ({ page }) => {
  await page.goto('/publish');
  await dropFiles(page, wavFile({ name: 'first_song.wav' }));
  await button(page, 'Publish').click();
  await page.getByRole('button', { name: 'Local wallet' }).click();
  await createAccount(page, newUsername());
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(/^first.song$/i);
  await expect(verified(page)).toBeVisible();
});

test('with signless off, the post is a sponsored request', async ({ signedIn }) => {
  const { page, wallet, user } = await readyToPublish(signedIn);
  await setSignless(user, false);
  await publishAndLand(page);
  expect(wallet.prompts).toEqual(['eth_signTypedData_v4', 'eth_signTypedData_v4']);
});

test('without sponsorship, the post is a self-funded request', async ({ signedIn, controls }) => {
  const { page, wallet, user } = await readyToPublish(signedIn);
  await controls.endSponsorship(user.profile.address);
  await publishAndLand(page);
  expect(wallet.prompts).toEqual(['eth_sendTransaction', 'eth_sendTransaction']);
});

test('a refused commit posts nothing, and a reload resumes without uploading again', async ({
  signedIn,
  network,
}) => {
  const { page, wallet, user } = await readyToPublish(signedIn);
  wallet.refuseNext();
  await button(page, 'Publish').click();
  await expect(alert(page)).toContainText('You declined the request in your wallet');
  expect(await tracksBy(user)).toEqual([]);

  await expect(page.getByText('Draft saved')).toBeVisible();
  await page.reload();
  await expect(field(page, 'Title')).toHaveValue('Kept title');
  await expect(page.getByText('Publishing was interrupted')).toBeVisible();
  const uploads = [];
  page.on(
    'request',
    (request) =>
      request.method() === 'POST' &&
      request.url().startsWith(network.groveUrl) &&
      uploads.push(request.url()),
  );
  await publishAndLand(page);
  expect(uploads).toEqual([]);
  await expectPublishedOnce(user);
});

test('on the wrong chain, the wallet is asked to switch', async ({ signedIn }) => {
  const { page, wallet, user } = await readyToPublish(signedIn);
  await wallet.switchChain(1);
  wallet.refuseNext();
  await button(page, 'Publish').click();
  await expect(alert(page)).toContainText(
    'Your wallet is on the wrong network. Switch it to Stemma local network (chain 37111)',
  );
  await publishAndLand(page);
  expect(wallet.prompts).toEqual([
    'wallet_switchEthereumChain',
    'wallet_switchEthereumChain',
    'eth_signTypedData_v4',
  ]);
  await expectPublishedOnce(user);
});

test('a failed upload keeps the draft', async ({ signedIn, network, consoleErrors }) => {
  consoleErrors.allow(/Failed to load resource/);
  const { page, user } = await readyToPublish(signedIn);
  const isUpload = (url) => url.origin === network.groveUrl && url.searchParams.has('chain_id');
  await page.route(isUpload, (route) => route.abort());
  await button(page, 'Publish').click();
  await expect(alert(page)).toContainText('The upload failed. Check your connection and try again');
  await expect(field(page, 'Title')).toHaveValue('Kept title');
  await page.unroute(isUpload);
  await publishAndLand(page);
  await expectPublishedOnce(user);
});

test('an expired sign-in asks to sign in again, and the draft is kept', async ({
  signedIn,
  request,
  network,
}) => {
  const { page, user } = await readyToPublish(signedIn);
  const { accessToken, idToken } = JSON.parse(
    await page.evaluate(() => localStorage['lens.local.credentials']),
  ).data;
  const { sid } = JSON.parse(Buffer.from(idToken.split('.')[1], 'base64url').toString());
  await request.post(network.lensApiUrl, {
    headers: { authorization: `Bearer ${accessToken}` },
    data: { query: `mutation { revokeAuthentication(request: { authenticationId: "${sid}" }) }` },
  });

  await button(page, 'Publish').click();
  await expect(alert(page)).toContainText('Your Lens sign-in has expired');
  await button(page, 'Sign in again').click();
  await button(page, 'Sign in with Lens').click();
  await expect(field(page, 'Title')).toHaveValue('Kept title');
  await publishAndLand(page);
  await expectPublishedOnce(user);
});

test('a slow indexer is explained, and reloading and retrying meanwhile posts once', async ({
  signedIn,
  controls,
}) => {
  const { page, user } = await readyToPublish(signedIn);
  await controls.holdIndexer(120);
  await button(page, 'Publish').click();
  await expect(page.getByText('Lens is slow to show it')).toBeVisible();

  await page.reload();
  await expect(field(page, 'Title')).toBeDisabled();
  await button(page, 'Publish').click();
  await expect(page.getByText('Waiting for Lens to show it')).toBeVisible();
  await controls.holdIndexer(0);
  await expect(verified(page)).toBeVisible();
  await expectPublishedOnce(user);
});

test('when the answer to a post is lost, a retry finds the post instead of repeating it', async ({
  signedIn,
  network,
  controls,
  consoleErrors,
}) => {
  consoleErrors.allow(/Failed to load resource/);
  const { page, user } = await readyToPublish(signedIn);
  await controls.holdIndexer(120);
  let posts = 0;
  await page.route(`${network.lensApiUrl}*`, async (route) => {
    if (!/^mutation Post\b/.test(route.request().postDataJSON()?.query)) return route.fallback();
    posts++;
    await route.fetch();
    await route.abort();
  });
  await button(page, 'Publish').click();
  await expect(alert(page)).toContainText('Lens did not answer properly');
  await button(page, 'Publish').click();
  await expect(page.getByText('Waiting for Lens to show it')).toBeVisible();
  await controls.holdIndexer(0);
  await expect(verified(page)).toBeVisible();
  expect(posts).toBe(1);
  await expectPublishedOnce(user);
});
