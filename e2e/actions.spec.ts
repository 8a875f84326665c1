import { decodeAbiParameters, erc1155Abi, keccak256, parseAbiParameters, stringToHex } from 'viem';
import { chainReader } from '../lib/2-clients/chain/client';
import { actionExecuted } from '../lib/2-clients/lens/abi';
import { encodeEntries } from '../lib/4-features/actions/abi-form';
import { approveEditionClaim, deployEditions } from '../lib/4-features/actions/edition-claim';
import { attachAction, findAction } from '../lib/4-features/actions/write';
import { addPostingManager, newEditionClaim } from '../lib/testing/money';
import { alert, asManager, button, expect, field, interceptLens, newUser, release, test } from './fixtures';
import { expectFitForPhones } from './fixtures/accessible';

async function setUp(network) {
  const artist = await newUser(network);
  const collection = await deployEditions(artist, {
    artist: artist.profile.address,
    uri: 'lens://edition',
    copies: 10n,
  });
  const copiesOf = ({ profile }) =>
    chainReader(network).readContract({
      address: collection,
      abi: erc1155Abi,
      functionName: 'balanceOf',
      args: [profile.address, 1n],
    });
  return { artist, collection, copiesOf, claim: await newEditionClaim(artist), ...(await release(artist)) };
}

test('an artist attaches the edition claim, a fan claims one copy, and the artist switches it off', async ({
  signedIn,
  network,
}) => {
  const { artist, collection, copiesOf, claim, path } = await setUp(network);
  const { page } = await signedIn(path, { user: artist });
  const dialog = page.getByRole('dialog');
  await button(page, 'Custom actions').click();
  await field(dialog, 'Action address').fill(artist.walletAddress);
  await button(dialog, 'Find').click();
  await expect(dialog).toContainText('There is no contract at this address');
  await dialog.getByRole('button', { name: claim.slice(-4) }).click();
  await expect(dialog).toContainText('This is third-party code');
  await field(dialog, 'Collection').fill(collection);
  await field(dialog, 'Token id').fill('one');
  await field(dialog, 'Copies to give').fill('3');
  await button(dialog, 'Attach to this track').click();
  await expect(dialog).toContainText('Type a whole number');
  await field(dialog, 'Token id').fill('1');
  await button(dialog, 'Attach to this track').click();
  await expect(button(dialog, 'Switch off Claim an edition')).toBeVisible();
  await expectFitForPhones(page);
  await button(dialog, 'Change Claim an edition').click();
  await expect(field(dialog, 'Collection')).toHaveValue(collection);
  await expect(field(dialog, 'Copies to give')).toHaveValue('3');
  await button(dialog, 'Back').click();

  const fan = await signedIn(path);
  const claimCopy = async () => {
    await button(fan.page, 'Claim an edition').click();
    await button(fan.page, 'Run this action').click();
  };
  let letLensAnswer = () => {};
  const lensAnswer = new Promise<void>((resolve) => {
    letLensAnswer = resolve;
  });
  await interceptLens(fan.page, 'ExecutePostAction', (route) => lensAnswer.then(() => route.fallback()));
  await claimCopy();
  await expect(button(fan.page, 'Run this action')).toBeDisabled();
  await fan.page.keyboard.press('Escape');
  await expect(fan.page.getByRole('dialog')).toContainText('This stays open');
  letLensAnswer();
  await button(fan.page, 'Done').click();
  await claimCopy();
  await expect(alert(fan.page)).toContainText('This account has claimed its copy already');
  expect([await copiesOf(fan.user), await copiesOf(artist)]).toEqual([1n, 9n]);

  await button(dialog, 'Switch off Claim an edition').click();
  await button(dialog, 'Switch off').click();
  await expect(button(dialog, 'Switch on Claim an edition')).toBeVisible();
  await fan.page.reload();
  await expect(button(fan.page, 'Collect')).toBeVisible();
  await expect(fan.page.getByRole('region', { name: 'Third-party actions' })).toHaveCount(0);

  const isApproved = () =>
    chainReader(network).readContract({
      address: collection,
      abi: erc1155Abi,
      functionName: 'isApprovedForAll',
      args: [artist.profile.address, claim],
    });
  await button(dialog, 'Revoke approval').click();
  await expect(button(dialog, 'Revoke approval')).toBeHidden();
  expect(await isApproved()).toBe(false);
  await button(dialog, 'Switch on Claim an edition').click();
  await button(dialog, 'Switch on').click();
  await expect(button(dialog, 'Switch off Claim an edition')).toBeVisible();
  expect(await isApproved()).toBe(true);
});

test('a stranger’s action gets a form for its nested types, its markup stays text, and broken ones spoil only themselves', async ({
  signedIn,
  network,
}) => {
  const { artist, collection, claim, path, track } = await setUp(network);
  const name = '<img src=x onerror=alert(1)>';
  const type = '(address guest, bool vip)[]';
  const key = keccak256(stringToHex('guests'));
  const odd = await newEditionClaim(artist, {
    name,
    description: '<script>alert(2)</script> [here](javascript:alert(3))',
    source: 'javascript:alert(4)',
    executeParams: [{ key, name: '<i>Guests</i>', type }],
  });
  const huge = await newEditionClaim(artist, {
    name: 'Huge',
    executeParams: [{ key, name: 'Size', type: 'uint8[999]' }],
  });
  const silent = await newEditionClaim(artist, { authors: 7 });
  const { encoded: params } = encodeEntries((await findAction(network, claim)).forms.configure.params, [
    collection,
    '1',
    '2',
  ]);
  for (const action of [odd, huge, silent]) {
    await approveEditionClaim(artist, { post: track.id, action, params });
    await attachAction(artist, { post: track.id, action, params });
  }

  const { page, user } = await signedIn(path);
  // An approval that stands already is no leave for a manager to offer the copies.
  await addPostingManager(artist, user.walletAddress);
  await expect(
    approveEditionClaim(await asManager(user, artist), { post: track.id, action: odd, params }),
  ).rejects.toMatchObject({ code: 'not-allowed' });

  const actions = page.getByRole('region', { name: 'Third-party actions' });
  await expect(actions).toContainText('“Size” is too large for a form');
  await expect(actions).toContainText('has published no description that Lens can read');
  await button(actions, name).click();
  const dialog = page.getByRole('dialog', { name });
  await expect(dialog).toContainText('<script>alert(2)</script> [here](javascript:alert(3))');
  await expect(dialog.locator('a, img, script, i')).toHaveCount(0);
  await button(dialog, 'Add to <i>Guests</i>').click();
  await field(dialog, 'guest').fill('0x12');
  await field(dialog, 'vip').check();
  await button(dialog, 'Run this action').click();
  await expect(field(dialog, 'guest')).toBeFocused();
  await expect(dialog).toContainText('Type an address');
  await expectFitForPhones(page);
  await field(dialog, 'guest').fill(user.walletAddress);
  await button(dialog, 'Run this action').click();
  await expect(dialog).toContainText('The action went through');
  const logs = await chainReader(network).getLogs({
    event: actionExecuted,
    args: { action: odd },
    fromBlock: (await chainReader(network).getBlockNumber()) - 100n,
  });
  expect(
    logs.map(({ args }) => decodeAbiParameters(parseAbiParameters(type), args.params[0].value)[0]),
  ).toEqual([[{ guest: user.walletAddress, vip: true }]]);
});
