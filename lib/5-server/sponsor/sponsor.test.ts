import { encodeFunctionData, erc20Abi, erc1155Abi, parseAbi, parseEther } from 'viem';
import { sendEip712Transaction } from 'viem/zksync';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { commitRegistryAbi } from '../../../contracts/artifacts.generated';
import { startTestDevnet } from '../../../devnet/testing';
import { randomAddress } from '../../../devnet/testing/chain';
import { memoryKeyValue } from '../../1-base/util/key-value';
import { fetchCommits } from '../../2-clients/chain/commit-registry';
import { encodeAccountCalls } from '../../2-clients/lens/account-calls';
import { idTokenOf } from '../../2-clients/lens/id-token';
import { sendAsAccount } from '../../2-clients/lens/send-as-account';
import { signerClient } from '../../2-clients/wallet/signer';
import { signIn, startOnboarding } from '../../3-domain/account/sign-in';
import { fetchTrack } from '../../3-domain/track/read';
import { deployEditions } from '../../4-features/actions/edition-claim';
import { collectTrack } from '../../4-features/collect/collect';
import { fetchProvenance } from '../../4-features/provenance/verify';
import { publish } from '../../4-features/publish/publish';
import { fetchEntryOf } from '../../4-features/remix/works';
import { newEditionClaim } from '../../testing/money';
import { balanceOf, newUser, planFor, release } from '../../testing/people';
import { openCatalogue } from '../catalogue/database';
import { DATABASES, startEmbedded } from '../catalogue/testing/databases';
import { reserveFee } from './allowance';
import { startSite, startSponsorRoute } from './testing/site';

const [devnet, database] = await Promise.all([startTestDevnet({ authorizationMs: 30_000 }), startEmbedded()]);
const site = await startSite(devnet);
const route = await startSponsorRoute(site, database.url);
const { network } = route;
const sponsorship = site.env.STEMMA_SPONSORSHIP;
afterAll(async () => {
  await route.stop();
  site.stop();
  await Promise.all([devnet.stop(), database.stop()]);
});

const coinless = (on = network) => newUser(on, { funded: false });
const commit = (cid = 'a-cid') => ({
  target: network.contracts.commitRegistry,
  data: encodeFunctionData({ abi: commitRegistryAbi, functionName: 'commit', args: [cid, '{}'] }),
});

async function ask(user, body, { url = network.sponsorUrl, token = undefined } = {}) {
  const response = await fetch(url, {
    method: 'POST',
    headers: { authorization: `Bearer ${token ?? (await idTokenOf(user.lens))}` },
    body: JSON.stringify({ to: user.profile.address, data: encodeAccountCalls([commit()]), ...body }),
  });
  return { status: response.status, ...(await response.json()) };
}

async function otherProcess(settings, on = site) {
  const other = await startSponsorRoute(on, database.url, settings);
  onTestFinished(other.stop);
  return other;
}

test('wallets that never held a coin publish with a commit and collect, at the sponsorship’s cost', async () => {
  const before = await balanceOf(network, sponsorship);
  const [artist, fan] = await Promise.all([coinless(), coinless()]);
  const { track } = await release(artist);
  expect((await fetchProvenance(network, track)).verdict).toBe('verified');
  expect(await fetchEntryOf(network, track)).toBeTruthy();
  await collectTrack(fan, track.id, null);
  expect((await fetchTrack(network, track.id)).collects).toBe(1);
  for (const { walletAddress } of [artist, fan]) expect(await balanceOf(network, walletAddress)).toBe(0n);
  expect(await balanceOf(network, sponsorship)).toBeLessThan(before);
});

test('transactions begun together take one nonce each', async () => {
  const user = await coinless();
  await Promise.all([1, 2, 3].map(() => sendAsAccount(user, [commit(user.username)])));
  expect(await fetchCommits(network, user.username)).toHaveLength(3);
});

const [user, other] = await Promise.all([newUser(network), coinless()]);

describe('it approves only', () => {
  const call = (target, abi, functionName, ...args) => ({
    target,
    data: encodeFunctionData({ abi, functionName, args }),
  });

  test('a signed-in account of this app, for itself', async () => {
    const elsewhere = await coinless({ ...network, lensApp: devnet.settings.lensApp });
    const onboarding = await startOnboarding({ ...other, store: memoryKeyValue() });
    const refusal = (status, words) => ({ status, error: expect.stringContaining(words) });
    expect(await ask(user, {}, { token: 'a.b.c' })).toEqual(refusal(401, 'not one that Lens made'));
    expect(await ask(elsewhere, {})).toEqual(refusal(401, 'another Lens app'));
    expect(await ask(other, {}, { token: await idTokenOf(onboarding.lens) })).toEqual(
      refusal(403, 'to must be'),
    );
    expect(await ask(user, { to: other.profile.address })).toEqual(refusal(403, 'to must be'));
    expect(await ask(user, { data: '0x1' })).toEqual(refusal(400, 'data must be'));
    expect(await ask(other, { value: '1' })).toEqual(refusal(400, 'more than the wallet holds'));
    expect(await ask(user, {})).toMatchObject({ status: 200, sponsored: true });
  });

  test('listed calls, wherever they are in the batch', async () => {
    const [claim, collection] = [
      await newEditionClaim(user),
      await deployEditions(user, { artist: user.profile.address, uri: 'lens://x', copies: 1n }),
    ];
    const approval = (target, operator, on = true) =>
      call(target, erc1155Abi, 'setApprovalForAll', operator, on);
    const hubAbi = parseAbi(['function executePostAction(address, address, uint256, (bytes32, bytes)[])']);
    const unlisted = [
      { ...commit(), target: network.contracts.mediaRegistry },
      { ...commit(), value: 1n },
      call(network.contracts.commitRegistry, commitRegistryAbi, 'getCommits', ''),
      call(network.wrappedCoin, erc20Abi, 'transfer', randomAddress(), 0n),
      call(network.wrappedCoin, erc20Abi, 'approve', randomAddress(), 1n),
      call(network.lensActions.hub, hubAbi, 'executePostAction', claim, network.lensFeed, 1n, []),
      { target: randomAddress(), data: '0x', value: 1n },
      { target: user.profile.address, data: encodeAccountCalls([commit()]) },
      approval(collection, randomAddress()),
      approval(network.wrappedCoin, claim),
    ];
    for (const hidden of unlisted)
      expect(await ask(user, { data: encodeAccountCalls([commit(), hidden, commit()]) })).toEqual({
        status: 403,
        error: expect.stringContaining(`Call 2, of ${hidden.data.slice(0, 10)} on ${hidden.target}`),
      });
    const ownership = call(
      user.profile.address,
      parseAbi(['function renounceOwnership()']),
      'renounceOwnership',
    );
    for (const data of [ownership.data, encodeAccountCalls([])])
      expect(await ask(user, { data })).toMatchObject({ status: 403 });
    const listed = [approval(collection, claim), approval(collection, randomAddress(), false)];
    expect(await ask(user, { data: encodeAccountCalls(listed) })).toMatchObject({ sponsored: true });
  });

  test('the transaction that it was shown, for five minutes', async () => {
    const data = encodeAccountCalls([commit()]);
    const { approval } = await ask(other, { data });
    const client = await signerClient(other);
    const send = (changes) =>
      sendEip712Transaction(client, {
        ...approval,
        to: other.profile.address,
        data,
        gas: BigInt(approval.gas),
        maxFeePerGas: BigInt(approval.maxFeePerGas),
        maxPriorityFeePerGas: BigInt(approval.maxPriorityFeePerGas),
        ...changes,
      });
    for (const change of [
      { data: encodeAccountCalls([commit('other')]) },
      { gas: 10_000_000n },
      { nonce: 1 },
    ])
      await expect(send(change)).rejects.toThrow('the approval is not for this transaction');

    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 310_000, shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    await expect(send()).rejects.toThrow('the approval has expired');
    // The newest block is now older than an approval lasts.
    const { paymasterInput } = (await ask(other, { data })).approval;
    await expect(send({ paymasterInput, nonce: approval.nonce })).resolves.toMatch(/^0x/);
  });
});

describe('where it will not pay,', () => {
  async function expectRefusal(user, words) {
    const uploads = [];
    const publishing = publish(user, await planFor(), { onProgress: (progress) => uploads.push(progress) });
    await expect(publishing).rejects.toMatchObject({
      code: 'no-gas',
      message: expect.stringContaining(words),
    });
    expect(uploads).toEqual([]);
  }

  test('an empty wallet hears why before any upload, and one with coins pays', async () => {
    const capped = await otherProcess({ STEMMA_SPONSOR_MAX_GAS: '100000' });
    const stingy = await otherProcess({ STEMMA_SPONSOR_USER_DAILY: '0.0001' });
    const user = await coinless();
    await expectRefusal(
      { ...user, network: site.network },
      'This site does not pay for gas. Your wallet has 0 GRASS',
    );
    await expectRefusal({ ...user, network: capped.network }, 'more gas than this site pays for');
    await expectRefusal({ ...user, network: stingy.network }, 'You have used the gas');
    await devnet.fund(user.walletAddress);
    await release({ ...user, network: stingy.network });
    expect(await balanceOf(network, user.walletAddress)).toBeLessThan(parseEther('100'));
  });

  test('a sponsorship that has run dry is named in the log', async () => {
    const poor = await startSite(devnet, { coins: '0.0001' });
    onTestFinished(poor.stop);
    const { network: on, warnings } = await otherProcess({}, poor);
    const user = await coinless();
    await expectRefusal(
      await signIn({ ...user, network: on }, { profile: user.profile, role: 'owner' }),
      'This site cannot pay for gas at present',
    );
    expect(warnings).toEqual([expect.stringContaining('balance is too low')]);
  });

  test('posting is checked too, since committing later would not help', async () => {
    const user = await coinless();
    await devnet.setSponsorship(user.profile.address, 0);
    await expectRefusal(user, 'This site is not paying for your posts');
  });

  test('nothing is approved that cannot be counted', async () => {
    const user = await coinless();
    await database.halt();
    onTestFinished(database.resume);
    expect(await ask(user, {})).toEqual({
      status: 503,
      error: expect.stringContaining('The catalogue is not answering'),
    });
    await expectRefusal(user, 'could not pay for gas just now');
  });
});

describe.for(DATABASES)('on $name, the allowance', ({ start }) => {
  test('holds across processes, counts a nonce once, and renews at midnight', async () => {
    const { url, stop } = await start();
    const processes = [openCatalogue(url), openCatalogue(url)];
    onTestFinished(() => Promise.all(processes.map(({ close }) => close())).then(stop));
    for (const { use } of processes) await use(async () => {});
    const now = Date.UTC(2027, 0, 1, 23, 59);
    const reserve = (account, wallet, nonce, wei = 10n, options = {}) =>
      processes[nonce % 2].use((db) =>
        reserveFee(db, { user: 30n, site: 50n }, { account, wallet, nonce, wei }, { now, ...options }),
      );

    const outcomes = await Promise.all(
      [0, 1, 2, 3, 4, 5, 6, 7].map((nonce) => reserve('ann', 'ann’s', nonce)),
    );
    expect(outcomes.toSorted()).toEqual([...Array(3).fill('reserved'), ...Array(5).fill('user')]);
    const taken = outcomes.indexOf('reserved');
    expect(await reserve('ann', 'ann’s', taken)).toBe('reserved');
    expect(await reserve('ann', 'ann’s', taken, 11n)).toBe('user');
    expect(await reserve('ann', 'a manager’s', 0)).toBe('user');
    expect(await reserve('ann again', 'ann’s', 9)).toBe('user');

    expect(await reserve('bob', 'bob’s', 0, 20n, { dryRun: true })).toBe('reserved');
    expect(await reserve('cy', 'cy’s', 0, 20n)).toBe('reserved');
    expect(await reserve('bob', 'bob’s', 0, 1n)).toBe('site');
    expect(await reserve('ann', 'ann’s', 9, 30n, { now: now + 60_000 })).toBe('reserved');
  });
});
