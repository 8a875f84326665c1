import { updateAccountFollowRules } from '@lens-protocol/client/actions';
import { parseEther } from 'viem';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { startTestDevnet } from '../../../devnet/testing';
import { nativeAsset, wrappedAsset } from '../../1-base/money/asset';
import { readNetworkConfig } from '../../1-base/network/config';
import { balanceIn } from '../../2-clients/chain/tokens';
import { moveFunds } from '../../2-clients/funds/moves';
import { unwrap } from '../../2-clients/lens/client';
import { submitAndIndex } from '../../2-clients/lens/transaction';
import { changeSale, removePost } from '../../2-clients/lens/write-post';
import { setFollowing } from '../../3-domain/account/follow';
import { fetchFollowTerms } from '../../3-domain/account/follow-terms';
import { fetchTrack } from '../../3-domain/track/read';
import { held, newToken } from '../../testing/money';
import { balanceOf, fundAccount, newUser, release } from '../../testing/people';
import { asking } from '../../testing/remixes';
import { fetchEarnings } from '../earnings/earnings';
import { fetchLineage } from '../remix/lineage';
import { fetchRoyalties } from '../remix/royalties';
import { collectTrack } from './collect';
import { fetchNumbersHeld } from './editions';
import { rememberReferrer } from './referral';
import { sendTip } from './tip';

const devnet = await startTestDevnet();
afterAll(() => devnet.stop());
const network = readNetworkConfig(devnet.env);
const coin = nativeAsset(network);
const people = (count) => Promise.all(Array.from({ length: count }, () => newUser(network)));
const fans = await people(20);

test('twenty fans racing for an edition of five leave five sold, and fifteen uncharged and told so', async () => {
  const [artist] = await people(1);
  const { track } = await release(artist, { price: '10', sale: { limit: 5 } });
  const outcomes = await Promise.allSettled(fans.map((fan) => collectTrack(fan, track.id, track.sale.price)));
  const results = await Promise.all(
    fans.map(async (fan, index) => ({
      told: outcomes[index].reason?.message,
      has: (await balanceOf(network, fan.walletAddress)) + (await held(fan)),
      numbers: await fetchNumbersHeld(network, track.sale, fan.profile.address),
    })),
  );
  const winners = results.filter(({ told }) => !told).sort((a, b) => Number(a.numbers[0] - b.numbers[0]));
  expect(winners).toEqual(
    [1n, 2n, 3n, 4n, 5n].map((number) => ({ has: parseEther('90'), numbers: [number] })),
  );
  expect(results.filter(({ told }) => told)).toEqual(
    Array(15).fill({
      told: 'This is sold out: all 5 have been collected. You were not charged.',
      has: parseEther('100'),
      numbers: [],
    }),
  );
  expect(await held(artist)).toBe(parseEther('49.25'));
});

test('a price raised just now is not paid, although Lens still shows the old one', async () => {
  const [artist, fan] = await people(2);
  await fundAccount(fan, '50');
  onTestFinished(() => devnet.holdIndexer(0));
  for (const price of ['0', '1']) {
    await devnet.holdIndexer(0);
    const { track } = await release(artist, { price });
    await devnet.holdIndexer(60);
    const raised = changeSale(
      artist,
      track.id,
      { price: parseEther('20'), locked: false },
      { indexerTimeoutMs: 0 },
    );
    await expect(raised).rejects.toMatchObject({ code: 'still-pending' });
    await expect(
      collectTrack(fan, track.id, track.sale.price, { indexerTimeoutMs: 0 }),
    ).rejects.toMatchObject({ code: 'rejected-by-lens' });
  }
  expect(await held(fan)).toBe(parseEther('50'));
});

/** The next transaction reaches the chain, and its answer never comes back. */
function loseNextAnswer() {
  const realFetch = fetch;
  const spy = vi.spyOn(globalThis, 'fetch').mockImplementation(async (...request) => {
    const response = await realFetch(...request);
    if (!String(request[1]?.body).includes('eth_sendRawTransaction')) return response;
    throw new TypeError('fetch failed');
  });
  return () => spy.mockRestore();
}

test('a tip or a wrap whose answer was lost is not repeated by a retry, and the next one is paid', async () => {
  const [artist, fan] = await people(2);
  const { track } = await release(artist);
  const amount = parseEther('2');
  await fundAccount(fan, '10');
  for (const [send, received, each] of [
    [() => sendTip(fan, track.id, { asset: coin, amount }), () => held(artist), parseEther('1.97')],
    [
      () => moveFunds(fan, { kind: 'wrap', asset: coin, amount }),
      () => held(fan, wrappedAsset(network)),
      amount,
    ],
  ]) {
    const restore = loseNextAnswer();
    await expect(send().finally(restore)).rejects.toMatchObject({ code: 'unreachable' });
    expect([await send(), await received()]).toEqual(['earlier', each]);
    expect([await send(), await received()]).toEqual(['sent', 2n * each]);
  }
});

test('earnings equal what the account gained, by source and currency, through a new price and a deletion', async () => {
  const [ann, bob] = await people(2);
  const { asset, mint } = await newToken(bob);
  const collect = async (fan, { id }, referrer) => {
    if (referrer) rememberReferrer(fan.store, id, referrer.profile.address);
    await collectTrack(fan, id, (await fetchTrack(network, id)).sale.price);
  };
  const { track: song } = await release(ann, {
    title: 'Song',
    price: '1.000000000000000007',
    terms: asking(10),
  });
  const { track: remix } = await release(bob, { title: 'Remix', price: '3', parents: [song] });
  const { track: duet } = await release(bob, {
    title: 'Duet',
    price: '0.333333',
    sale: { asset, referralBps: 1250 },
    terms: { collaborators: [{ address: ann.profile.address, bps: 3333 }] },
  });
  await mint(fans[0].profile.address, 333_333n);
  await collect(fans[0], song);
  await changeSale(ann, song.id, { price: parseEther('2'), locked: false });
  await collect(fans[1], song);
  await collect(fans[0], remix);
  await collect(fans[0], duet, ann);
  await sendTip(fans[0], song.id, { asset: coin, amount: 1001n });
  const toAdd = { required: [{ simplePaymentRule: { native: '1', recipient: ann.profile.address } }] };
  await submitAndIndex(ann, () => unwrap(updateAccountFollowRules(ann.lens, { toAdd })));
  await fundAccount(fans[2], '1');
  const { charges } = await fetchFollowTerms(fans[2], ann.profile.address);
  await setFollowing(fans[2], ann.profile.address, true, { agreed: charges });
  const { royalties } = await fetchRoyalties(network, ann.profile.address);
  expect(royalties.map(({ paid }) => BigInt(paid.amount))).toEqual([parseEther('0.2955')]);
  const gained = [await held(ann), await balanceIn(network, asset, ann.profile.address)];
  await fundAccount(ann, '5');
  await removePost(bob, remix.id);

  const earnings = await fetchEarnings(network, ann.profile.address);
  expect(
    earnings.map(({ source, post, amount, asset }) => [source, post?.title, amount, asset.symbol]),
  ).toEqual([
    ['sales', 'Song', 985_000_000_000_000_007n, 'GRASS'],
    ['sales', 'Song', parseEther('1.97'), 'GRASS'],
    ['royalties', 'Remix (deleted)', parseEther('0.2955'), 'GRASS'],
    ['referrals', 'Duet', 41_041n, 'TST'],
    ['sales', 'Duet', 95_754n, 'TST'],
    ['tips', 'Song', 986n, 'GRASS'],
    ['follows', undefined, parseEther('0.985'), 'GRASS'],
  ]);
  const totalIn = (symbol) =>
    earnings.reduce((sum, each) => sum + (each.asset.symbol === symbol ? each.amount : 0n), 0n);
  expect([totalIn('GRASS'), totalIn('TST')]).toEqual(gained);
});

test('a remix cannot have a referral share, and one given it elsewhere is flagged', async () => {
  const [ann, bob] = fans;
  const { track: song } = await release(ann, { terms: asking(10) });
  await expect(release(bob, { price: '1', parents: [song], sale: { referralBps: 500 } })).rejects.toThrow(
    'A remix cannot have a referral share',
  );
  const { track: remix } = await release(bob, { parents: [song] });
  const { table } = (await fetchLineage(network, remix)).entry;
  await changeSale(bob, remix.id, { price: 100n, locked: false, payouts: table, referralBps: 500 });
  expect((await fetchLineage(network, await fetchTrack(network, remix.id))).standing).toBe(
    'pays-referrers-first',
  );
});
