import { expect, test } from 'vitest';
import { memoryKeyValue } from '../../1-base/util/key-value';
import { referrersOf, rememberReferrer } from './referral';
import { describeNumbers, describeTimeLeft } from './wording';

const [a, b] = ['a', 'b'].map((digit) => `0x${digit.repeat(40)}`);
const DAY = 86_400_000;

test('referrers are kept by track, latest first, for thirty days', () => {
  const store = memoryKeyValue();
  store.setItem('stemma.referrals', '{"visits":[null,7,{"account":{}}]}');
  rememberReferrer(store, '1', a, 0);
  rememberReferrer(store, '1', b, DAY);
  for (const garbage of [null, '', '0x12', `${a}0`, '<script>']) rememberReferrer(store, '1', garbage, DAY);
  expect([referrersOf(store, '1', DAY), referrersOf(store, '2', DAY)]).toEqual([[b, a], []]);
  expect(referrersOf(store, '1', 30 * DAY)).toEqual([b]);
});

test('time left is rounded down, and copies are named by number', () => {
  expect([3 * DAY - 1, 2 * DAY - 1, 119_999, 1000, -5].map(describeTimeLeft)).toEqual(
    ['2 days', '47 hours', '119 seconds', '1 second', '0 seconds'].map((time) => `${time} left`),
  );
  expect([describeNumbers([7n], 50), describeNumbers([1n, 2n, 9n], null)]).toEqual([
    'You own number 7 of 50',
    'You own numbers 1, 2 and 9',
  ]);
});
