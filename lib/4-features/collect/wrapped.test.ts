import { executePostAction } from '@lens-protocol/client/actions';
import { erc20Abi, parseEther } from 'viem';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { startTestDevnet } from '../../../devnet/testing';
import { nativeAsset, wrappedAsset } from '../../1-base/money/asset';
import { chainReader } from '../../2-clients/chain/client';
import { fetchHolding } from '../../2-clients/funds/holdings';
import { moveFunds } from '../../2-clients/funds/moves';
import { submitIdempotent } from '../../2-clients/lens/submit-idempotent';
import { changeSale } from '../../2-clients/lens/write-post';
import { fetchMembership } from '../../3-domain/gate/membership';
import { startEmbedded } from '../../5-server/catalogue/testing/databases';
import { startSite, startSponsorRoute } from '../../5-server/sponsor/testing/site';
import { addPostingManager, held } from '../../testing/money';
import { balanceOf, newUser, release } from '../../testing/people';
import { asManager } from '../../testing/social';
import { fetchEarnings } from '../earnings/earnings';
import { byAsset } from '../earnings/summary';
import { OPEN_GATE, readGateFields } from '../publish/gate-fields';
import { FREE_SALE, readSaleFields } from '../publish/sale-fields';
import { collectTrack } from './collect';
import { rememberReferrer } from './referral';
import { sendTip } from './tip';

const devnet = await startTestDevnet({ authorizationMs: 30_000 });
const site = await startSite(devnet);
const database = await startEmbedded();
const route = await startSponsorRoute(site, database.url);
afterAll(async () => {
  await route.stop();
  site.stop();
  await Promise.all([database.stop(), devnet.stop()]);
});
const { network } = route;
const [coin, wrapped] = [nativeAsset(network), wrappedAsset(network)];
const people = (count) => Promise.all(Array.from({ length: count }, () => newUser(network)));
const coins = (...amounts) => amounts.map((amount) => parseEther(String(amount)));
const move = (user, kind, asset, amount) =>
  moveFunds(user, { kind, asset, amount: parseEther(String(amount)) });
const sell = async (artist, price, sale = {}) =>
  (await release(artist, { price, sale: { asset: wrapped, ...sale } })).track;
/** In the wallet, and native and wrapped in the account. */
const moneyOf = (user) =>
  Promise.all([balanceOf(network, user.walletAddress), held(user), held(user, wrapped)]);

async function promptsOf(user, work) {
  const sent = () => chainReader(network).getTransactionCount({ address: user.walletAddress });
  const before = await sent();
  await work();
  return (await sent()) - before;
}

test('a wallet with exactly the price pays a wrapped one in one transaction, and leaves no approval', async () => {
  const [artist, sharer, fan] = await people(3);
  const track = await sell(artist, '100', { referralBps: 2000 });
  rememberReferrer(fan.store, track.id, sharer.profile.address);
  expect(await promptsOf(fan, () => collectTrack(fan, track.id, track.sale.price))).toBe(1);
  expect(await moneyOf(fan)).toEqual(coins(0, 0, 0));
  expect([await held(artist, wrapped), await held(sharer, wrapped)]).toEqual(coins(78.8, 19.7));
  const args = [fan.profile.address, network.lensActions.collect];
  expect(
    await chainReader(network).readContract({
      address: wrapped.token,
      abi: erc20Abi,
      functionName: 'allowance',
      args,
    }),
  ).toBe(0n);
});

test('money in three places pays together, and only what is missing leaves the wallet', async () => {
  const [artist, fan] = await people(2);
  await move(fan, 'deposit', coin, 5);
  await move(fan, 'wrap', coin, 2);
  const track = await sell(artist, '10');
  expect(await promptsOf(fan, () => collectTrack(fan, track.id, track.sale.price))).toBe(1);
  expect(await moneyOf(fan)).toEqual(coins(90, 0, 0));
});

test('wrapped earnings are one balance with the coin: they pay a native price and a tip, and withdraw in one step', async () => {
  const [artist, other, fan] = await people(3);
  const track = await sell(artist, '20');
  await collectTrack(fan, track.id, track.sale.price);
  await sendTip(fan, track.id, { asset: coin, amount: parseEther('2') });
  expect(byAsset(await fetchEarnings(network, artist.profile.address)).map(({ total }) => total)).toEqual(
    coins(21.67),
  );
  expect((await fetchHolding(artist, null)).balances.account).toBe(parseEther('21.67'));

  const native = await sell(other, '4', { asset: coin });
  const [inWallet] = await moneyOf(artist);
  await collectTrack(artist, native.id, native.sale.price);
  await sendTip(artist, native.id, { asset: coin, amount: parseEther('2') });
  expect([await held(other), ...(await moneyOf(artist))]).toEqual([
    parseEther('5.91'),
    inWallet,
    ...coins(0, 15.67),
  ]);

  await expect(move(artist, 'withdraw', coin, 16)).rejects.toThrow('Your Lens account has only 15.67 GRASS');
  expect(await promptsOf(artist, () => move(artist, 'withdraw', coin, 15))).toBe(1);
  expect(await moneyOf(artist)).toEqual([inWallet + parseEther('15'), ...coins(0, 0.67)]);
});

test('nothing is wrapped for a price that has risen, or that the money does not cover', async () => {
  const [artist, fan] = await people(2);
  const dear = await sell(artist, '100.5');
  await expect(collectTrack(fan, dear.id, dear.sale.price)).rejects.toThrow(
    'Not enough GRASS: this costs 100.5 GRASS',
  );

  const track = await sell(artist, '1');
  onTestFinished(() => devnet.holdIndexer(0));
  await devnet.holdIndexer(60);
  const raised = changeSale(
    artist,
    track.id,
    { price: parseEther('16'), asset: wrapped, locked: false },
    { indexerTimeoutMs: 0 },
  );
  await expect(raised).rejects.toMatchObject({ code: 'still-pending' });
  await expect(collectTrack(fan, track.id, track.sale.price)).rejects.toMatchObject({ code: 'reverted' });
  expect(await moneyOf(fan)).toEqual(coins(100, 0, 0));
});

test('the form prices a sale and a membership in the wrapped coin, which Hey’s own request can pay', async () => {
  const [artist, fan] = await people(2);
  const { sale } = readSaleFields({ ...FREE_SALE, price: '2' }, network);
  const { plan: gate } = readGateFields({ ...OPEN_GATE, download: 'members', memberPrice: '3' }, network);
  const { track } = await release(artist, { sale, gate });
  await move(fan, 'deposit', coin, 5);
  await move(fan, 'wrap', coin, 5);
  for (const { id } of [track, await fetchMembership(network, artist.profile.address)])
    await submitIdempotent(fan, () =>
      executePostAction(fan.lens, { post: id, action: { simpleCollect: { selected: true } } }),
    );
  expect(await held(artist, wrapped)).toBe(parseEther('4.925'));
});

test('a manager who may not move money pays a wrapped price from their own wallet', async () => {
  const [artist, client, label] = await people(3);
  await move(client, 'deposit', coin, 50);
  const track = await sell(artist, '10');
  await addPostingManager(client, label.walletAddress);
  await collectTrack(await asManager(label, client), track.id, track.sale.price);
  expect([
    await balanceOf(network, label.walletAddress),
    await held(client),
    await held(artist, wrapped),
  ]).toEqual(coins(90, 50, 9.85));
});

test('where only Lens sponsors, a wallet without gas still pays and withdraws, step by step', async () => {
  const [artist, fan] = await people(2);
  const track = await sell(artist, '100');
  const unsponsored = (user) => ({ ...user, network: site.network });
  expect(await promptsOf(fan, () => collectTrack(unsponsored(fan), track.id, track.sale.price))).toBe(3);
  expect(await moneyOf(fan)).toEqual(coins(0, 0, 0));

  await move(artist, 'deposit', coin, 100);
  await move(unsponsored(artist), 'withdraw', coin, 150);
  expect(await moneyOf(artist)).toEqual(coins(150, 0, 48.5));
});
