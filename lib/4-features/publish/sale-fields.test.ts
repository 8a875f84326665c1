import { expect, test } from 'vitest';
import { emptyDraft, readDraft } from './draft';
import { fieldsOf } from './edit';
import { readEditForm } from './edit-form';
import { FREE_SALE, readSaleFields, saleFieldsOf } from './sale-fields';

const asset = { token: `0x${'b'.repeat(40)}`, symbol: 'TST', decimals: 6 };
const coins = { coin: 'GHO', wrappedCoin: `0x${'a'.repeat(40)}` };
const read = (fields, context) => readSaleFields({ ...FREE_SALE, price: '1', ...fields }, coins, context);
const sale = {
  price: { ...asset, amount: '2500001' },
  limit: 50,
  endsAt: '2099-07-01T18:30:07.000Z',
  followersOnly: true,
  referralBps: 1234,
  locked: false,
};

test('a sale shown in the form reads back as it was', () => {
  expect(read(saleFieldsOf(sale))).toEqual({ sale: { ...sale, price: 2_500_001n, asset }, problems: {} });
});

test.each([
  [{ price: '0.0000001', asset }, {}, 'price', 'at most 6 decimal places'],
  [{ asset: 'unchosen' }, {}, 'asset', 'Give the token’s address'],
  [{ limit: '0' }, {}, 'limit', 'whole number from 1'],
  [{ limit: '2.5' }, {}, 'limit', 'whole number from 1'],
  [{ limit: '3000000000' }, {}, 'limit', 'whole number from 1'],
  [{ limit: '6' }, { sold: 7 }, 'limit', '7 have been collected already'],
  [{ endsAt: '2001-01-01T00:00' }, {}, 'endsAt', 'has passed'],
  [{ endsAt: '20999-01-01T00:00' }, {}, 'endsAt', 'four-digit year'],
  [{ referralShare: '100' }, {}, 'referralShare', 'to 99.99%'],
  [{ referralShare: '5' }, { hasRemix: true }, 'referralShare', 'A remix cannot'],
])('%j is refused', (fields, context, name, message) => {
  expect(read(fields, context).problems).toEqual({ [name]: expect.stringContaining(message) });
});

test('a token named like a digit does not change the price, and a free sale has no referral share', () => {
  expect(read({ price: '10', asset: { ...asset, symbol: '0' } }).sale.price).toBe(10_000_000n);
  expect(read({ price: '', referralShare: '5', limit: '1,000' }).sale).toMatchObject({
    referralBps: undefined,
    limit: 1000,
  });
});

test('a draft saved before these options existed is a plain sale in the wrapped coin', () => {
  const { shared } = readDraft({ ...emptyDraft(), edits: { price: '2', locked: true } }, coins);
  expect([shared.problems, shared.sale]).toMatchObject([
    {},
    { price: 2n * 10n ** 18n, locked: true, asset: { token: coins.wrappedCoin } },
  ]);
});

test('a sale in the native coin stays in it, and a draft that chose the wrapped coin shows it as the coin', () => {
  const native = { token: null, symbol: 'GHO', decimals: 18 };
  expect(read(saleFieldsOf({ ...sale, price: { ...native, amount: '5' } })).sale.asset).toEqual(native);
  const chosen = { token: coins.wrappedCoin, symbol: 'WGHO', decimals: 18 };
  expect(read({ price: '2 GHO', asset: chosen }).sale).toMatchObject({
    price: 2n * 10n ** 18n,
    asset: { ...chosen, wraps: 'GHO' },
  });
});

test('a sale that has ended blocks a new price, but not a new title', () => {
  const track = {
    ...{ title: 'Old', artist: '', description: '', genre: '', label: '', licence: '', tags: [], extras: {} },
    author: { address: '0x1' },
    sale: { ...sale, endsAt: '2001-01-01T00:00:00.000Z' },
  };
  const before = { ...fieldsOf(track, ''), collaborators: [] };
  const renamed = readEditForm(track, before, { ...before, track: { ...before.track, title: 'New' } }, coins);
  expect([renamed.shared.problems, renamed.isDescribedAnew, renamed.sale]).toEqual([{}, true, undefined]);
  const repriced = readEditForm(
    track,
    before,
    { ...before, shared: { ...before.shared, price: '3' } },
    coins,
  );
  expect([Object.keys(repriced.shared.problems), repriced.isDescribedAnew]).toEqual([['endsAt'], false]);
});
