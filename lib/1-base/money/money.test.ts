import fc from 'fast-check';
import { formatEther, parseEther } from 'viem';
import { expect, test } from 'vitest';
import { formatBalance, nativeCurrency, parsePrice } from './amount';
import { splitSale } from './split';

test.each([
  ['', '0'],
  ['free', '0'],
  ['0,5', '0.5'],
  ['0.5', '0.5'],
  ['.5', '0.5'],
  [' 2 gho', '2'],
  ['GHO 2', '2'],
  ['１２', '12'],
  ['1.125', '1.125'],
  ['0,125', '0.125'],
  ['1,000.50', '1000.5'],
  ['1.000,50', '1000.5'],
  ['1 000', '1000'],
  ['1’000', '1000'],
  ['1,000,000', '1000000'],
])('the price %j is %s', (typed, coins) => {
  expect(parsePrice(typed, 'GHO')).toEqual({ ok: true, value: parseEther(coins) });
});

test.each([
  ['1,000', 'could mean 1000 or 1.'],
  ['1.500', 'could mean 1500 or 1.5.'],
  ['-1', 'as a number'],
  ['1e3', 'as a number'],
  ['$5', 'as a number'],
  ['GHO', 'as a number'],
  [`0.${'0'.repeat(18)}1`, '18 decimal places'],
  ['1000000001', 'at most'],
])('the price %j is refused', (typed, message) => {
  expect(parsePrice(typed, 'GHO')).toEqual({ ok: false, message: expect.stringContaining(message) });
});

test('a price that we print reads back to the wei', () => {
  const readsBack = (wei) => parsePrice(formatEther(wei), 'GHO').value === wei;
  fc.assert(fc.property(fc.bigInt(0n, 10n ** 27n), readsBack), { seed: 1 });
});

test('a balance is rounded down', () => {
  expect(formatBalance(parseEther('0.99999'), nativeCurrency('GHO'))).toBe('0.9999 GHO');
});

test('a sale pays Lens 1.5% and splits the rest', () => {
  const payouts = [8000, 1800, 200].map((bps) => ({ address: '0x', bps }));
  const { lensFee, shares } = splitSale(parseEther('100'), payouts);
  expect([lensFee, ...shares.map(({ amount }) => amount)].map((wei) => formatEther(wei))).toEqual([
    '1.5',
    '78.8',
    '17.73',
    '1.97',
  ]);
});
