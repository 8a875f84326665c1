import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { parseEther, toFunctionSelector, toHex, zeroAddress } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addresses } from '../chain/addresses';
import { collectCall, configureCollectCall, createPostCall, postActionCall } from '../chain/post-calls';
import { call, randomAddress, startTestChain, type TestAccount, type TestChain } from '../testing/chain';
import { Collection, Feed, SimpleCollectAction } from './artifacts.generated';

const FREE = { price: 0n, collectLimit: 0, endsAt: 0, referralBps: 0, isImmutable: true, recipients: [] };
const shares = (...parts) => parts.map((bps) => ({ recipient: randomAddress(), bps }));

let chain: TestChain;
let artist: TestAccount;
let fan: TestAccount;
beforeAll(async () => {
  chain = await startTestChain();
  artist = await chain.newAccount();
  fan = await chain.newAccount();
  await chain.fund(fan.address, parseEther('100000'));
});
afterAll(() => chain.stop());

async function sell(terms = {}) {
  const create = createPostCall(artist.address, toHex(randomBytes(32)), addresses.app, 'lens://track');
  const { postId } = create;
  await artist.execute(create, configureCollectCall(postId, { ...FREE, ...terms }));
  const sale = await chain.read(addresses.collectAction, SimpleCollectAction, 'getSale', [
    addresses.feed,
    postId,
  ]);
  return { postId, token: (name, id) => chain.read(sale.collection, Collection, name, [id]), ...sale };
}

/** Sells one copy and returns how each balance changed. */
async function payouts(terms, referrals = []) {
  const { postId } = await sell(terms);
  const payees = [...referrals, ...terms.recipients].map(({ recipient }) => recipient);
  const watched = [fan.address, addresses.treasury, ...payees];
  const before = await Promise.all(watched.map(chain.balance));
  await fan.execute(collectCall(postId, terms.price, referrals));
  const after = await Promise.all(watched.map(chain.balance));
  const [payer, treasury, ...others] = after.map((balance, index) => balance - before[index]);
  return {
    payer,
    treasury,
    referrers: others.slice(0, referrals.length),
    recipients: others.slice(referrals.length),
  };
}

describe('payment', () => {
  test('goes 1.5% to the treasury and the rest by shares', async () => {
    expect(await payouts({ price: parseEther('100'), recipients: shares(8000, 1800, 200) })).toEqual({
      payer: -parseEther('100'),
      treasury: parseEther('1.5'),
      referrers: [],
      recipients: [parseEther('78.8'), parseEther('17.73'), parseEther('1.97')],
    });
  });

  test('rounds down at each step and refunds no dust', async () => {
    expect(await payouts({ price: 101n, recipients: shares(3333, 3333, 3334) })).toMatchObject({
      payer: -101n,
      treasury: 1n,
      recipients: [33n, 33n, 33n],
    });
  });

  test('gives the referral share to referrers, to recipients without any, and to them if unassigned', async () => {
    const terms = { price: 10_000n, referralBps: 2000, recipients: shares(10_000) };
    expect(await payouts(terms, shares(10_000))).toMatchObject({ referrers: [1970n], recipients: [7880n] });
    expect(await payouts(terms)).toMatchObject({ recipients: [9850n] });
    expect(await payouts(terms, shares(5000))).toMatchObject({
      payer: -10_000n,
      referrers: [985n],
      recipients: [8865n],
    });
  });

  test('keeps less than a wei for each recipient, for any price and split', async () => {
    const split = fc
      .uniqueArray(fc.integer({ min: 1, max: 9999 }), { maxLength: 5 })
      .map((cuts) =>
        [...cuts.sort((a, b) => a - b), 10_000].map((cut, index, all) => cut - (all[index - 1] ?? 0)),
      );
    const price = fc.oneof(
      fc.bigInt({ min: 1n, max: 20_000n }),
      fc.bigInt({ min: 1n, max: parseEther('1000') }),
    );
    const property = fc.asyncProperty(
      price,
      split,
      split,
      fc.nat(10_000),
      async (price, own, referred, referralBps) => {
        const paid = await payouts({ price, referralBps, recipients: shares(...own) }, shares(...referred));
        const cut = (amount, bps) => (amount * BigInt(bps)) / 10_000n;
        const rest = price - cut(price, 150);
        const pool = cut(rest, referralBps);
        expect(paid.treasury).toBe(price - rest);
        expect(paid.referrers).toEqual(referred.map((bps) => cut(pool, bps)));
        const left = paid.referrers.reduce((sum, each) => sum - each, rest);
        expect(paid.recipients).toEqual(own.map((bps) => cut(left, bps)));
        expect(paid.payer).toBe(-price);
        expect(paid.recipients.reduce((sum, each) => sum - each, left)).toBeLessThan(own.length);
      },
    );
    await fc.assert(property, { seed: 7053, numRuns: 25 });
  });

  test('must be the exact price, with referrals of at most 100%', async () => {
    const { postId } = await sell({ price: 10n, recipients: shares(10_000) });
    await expect(fan.execute(collectCall(postId, 9n))).rejects.toThrow('WrongPayment(10, 9)');
    await expect(fan.execute(collectCall(postId, 11n))).rejects.toThrow('WrongPayment(10, 11)');
    await expect(fan.execute(collectCall(postId, 10n, shares(6000, 6000)))).rejects.toThrow(
      'InvalidShareTotal',
    );
  });
});

describe('terms', () => {
  test.each([
    [{ price: 1n, recipients: shares(9999) }, 'InvalidShareTotal'],
    [{ price: 1n, recipients: [] }, 'InvalidShareTotal'],
    [{ price: 1n, recipients: shares(10_000, 0) }, 'InvalidShare('],
    [{ price: 1n, recipients: [{ recipient: zeroAddress, bps: 10_000 }] }, 'InvalidShare('],
    [{ price: 1n, recipients: shares(10_000), referralBps: 10_001 }, 'InvalidShareTotal'],
    [{ recipients: shares(10_000) }, 'FreeCollectHasPayouts'],
    [{ endsAt: 1 }, 'EndIsInThePast'],
  ])('case %# is refused', (terms, error) => expect(sell(terms)).rejects.toThrow(error));

  test("are the author's to set, and only through the hub", async () => {
    const { postId } = await sell({ isImmutable: false });
    const direct = (name) =>
      call(addresses.collectAction, SimpleCollectAction, name, [artist.address, addresses.feed, postId, []]);
    await expect(fan.execute(configureCollectCall(postId, FREE))).rejects.toThrow('NotPostAuthor');
    await expect(fan.execute(direct('configure'))).rejects.toThrow('NotActionHub');
    await expect(fan.execute(direct('execute'))).rejects.toThrow('NotActionHub');
  });

  test('when immutable, outlast an edit, and each token keeps the content that it was collected with', async () => {
    const { postId, token } = await sell();
    await fan.execute(collectCall(postId, 0n));
    await artist.execute(call(addresses.feed, Feed, 'editPost', [postId, 'lens://edited']));
    await fan.execute(collectCall(postId, 0n));
    await artist.execute(call(addresses.feed, Feed, 'editPost', [postId, 'lens://again']));

    await expect(artist.execute(configureCollectCall(postId, FREE))).rejects.toThrow('TermsAreImmutable');
    expect([await token('tokenURI', 1n), await token('tokenURI', 2n)]).toEqual([
      'lens://track',
      'lens://edited',
    ]);
  });

  test('when mutable, get a new collection with each change until one has sold, and can become immutable', async () => {
    const { postId, collection } = await sell({ isImmutable: false });
    const priced = { ...FREE, isImmutable: false, price: 5n, recipients: shares(10_000) };
    const data = () =>
      chain.read(addresses.collectAction, SimpleCollectAction, 'getCollectActionData', [
        addresses.feed,
        postId,
      ]);
    await artist.execute(configureCollectCall(postId, priced));
    const { collectionAddress } = await data();
    expect(collectionAddress).not.toBe(collection);

    await fan.execute(collectCall(postId, 5n));
    await artist.execute(call(addresses.feed, Feed, 'editPost', [postId, 'lens://new']));
    expect(await chain.read(collectionAddress, Collection, 'tokenURI', [1n])).toBe('lens://new');
    expect(await chain.read(collectionAddress, Collection, 'contractURI')).toBe('lens://track');

    await artist.execute(
      configureCollectCall(postId, { ...priced, isImmutable: true }),
      postActionCall('disablePostAction', addresses.collectAction, postId, []),
      call(addresses.feed, Feed, 'deletePost', [postId]),
    );
    expect(await data()).toMatchObject({
      collectionAddress,
      amount: 5n,
      token: addresses.nativeCoin,
      currentCollects: 1n,
      isImmutable: true,
      isDisabled: true,
    });
  });
});

describe('collecting', () => {
  test('mints to the account from id 1, up to the limit', async () => {
    const { postId, token, collection } = await sell({ collectLimit: 2 });
    await fan.execute(collectCall(postId, 0n), collectCall(postId, 0n));

    expect([await token('ownerOf', 1n), await token('ownerOf', 2n)]).toEqual([fan.address, fan.address]);
    await expect(fan.execute(collectCall(postId, 0n))).rejects.toThrow('CollectLimitReached(2)');
    await expect(fan.execute(call(collection, Collection, 'mint', [fan.address]))).rejects.toThrow(
      'NotCollectAction',
    );
  });

  test('ends after its last second', async () => {
    const endsAt = Math.floor(Date.now() / 1000) + 86_400;
    const collect = collectCall((await sell({ endsAt })).postId, 0n);
    await chain.simulateAt(endsAt, fan.address, collect);
    await expect(chain.simulateAt(endsAt + 1, fan.address, collect)).rejects.toMatchObject({
      data: expect.stringContaining(toFunctionSelector('CollectEnded(uint256)')),
    });
  });

  test('ends with deletion, which the tokens survive', async () => {
    const { postId, token } = await sell();
    await fan.execute(collectCall(postId, 0n));
    await artist.execute(call(addresses.feed, Feed, 'deletePost', [postId]));

    await expect(fan.execute(collectCall(postId, 0n))).rejects.toThrow('PostNotFound');
    expect(await token('tokenURI', 1n)).toBe('lens://track');
  });
});
