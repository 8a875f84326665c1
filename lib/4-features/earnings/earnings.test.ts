import {
  encodeAbiParameters,
  encodeEventTopics,
  erc20Abi,
  keccak256,
  parseAbiParameters,
  stringToHex,
} from 'viem';
import { expect, test } from 'vitest';
import { actionExecuted } from '../../2-clients/lens/abi';
import { earningsCsv } from './csv';
import { bySource } from './earnings';
import { incomeIn } from './receipt';
import { summarise } from './summary';

const [me, fan, wallet, other, treasury, token, hub, collect, tipping, lensGraph] = [...'0123456789'].map(
  (digit) => `0x${`1${digit}`.repeat(20)}`,
);
const contracts = { lensActions: { hub, collect, tipping }, lensGraph };

const transfer = (from, to, value) => ({
  address: token,
  topics: encodeEventTopics({ abi: erc20Abi, eventName: 'Transfer', args: { from, to } }),
  data: encodeAbiParameters([{ type: 'uint256' }], [value]),
});

function executed(action, { payer = fan, author = me, postId = 1n, referrers = [], address = hub } = {}) {
  const value = encodeAbiParameters(parseAbiParameters('(address,uint16)[]'), [
    referrers.map((referrer) => [referrer, 5000]),
  ]);
  const params = [{ key: keccak256(stringToHex('lens.param.referrals')), value }];
  return {
    address,
    topics: encodeEventTopics({ abi: [actionExecuted], args: { action, msgSender: payer, postId } }),
    data: encodeAbiParameters(
      actionExecuted.inputs.filter(({ indexed }) => !indexed),
      [other, author, other, params, '0x'],
    ),
  };
}

const earned = (logs, { to = fan, facts = undefined } = {}) =>
  incomeIn(contracts, me, { logs, to, from: wallet }).flatMap((income) => bySource(me, income, facts));
const fee = transfer(fan, treasury, 15n);

test('two actions in one transaction each keep their own transfers', () => {
  const logs = [
    fee,
    transfer(fan, me, 985n),
    executed(collect),
    fee,
    transfer(fan, me, 70n),
    executed(tipping, { postId: 2n }),
  ];
  expect(earned(logs)).toEqual([
    ['sales', 985n],
    ['tips', 70n],
  ]);
});

test('a collaborator who also referred the sale is paid once for each', () => {
  const facts = { ownSplit: [] };
  const sale = executed(collect, { author: other, referrers: [me] });
  expect(
    earned([fee, transfer(fan, me, 98n), transfer(fan, other, 500n), transfer(fan, me, 387n), sale], {
      facts,
    }),
  ).toEqual([
    ['referrals', 98n],
    ['sales', 387n],
  ]);
  // The same referrer, on a sale with no share for one.
  expect(earned([fee, transfer(fan, other, 555n), transfer(fan, me, 430n), sale], { facts })).toEqual([
    ['sales', 430n],
  ]);
});

test('a referral is told by its place in the receipt, whoever the sale pays today', () => {
  const logs = [fee, transfer(fan, me, 197n), transfer(fan, other, 788n)];
  const facts = { payouts: [{ address: other }, { address: me }], ownSplit: [] };
  expect(earned([...logs, executed(collect, { author: other, referrers: [me] })], { facts })).toEqual([
    ['referrals', 197n],
  ]);
  // The author, named as the referrer of a sale with no share for one.
  expect(earned([...logs, executed(collect, { referrers: [me] })])).toEqual([['sales', 197n]]);
});

test('a buyer’s own share or referral is income, however small', () => {
  const bought = (payouts, referrers = []) =>
    earned(
      [
        transfer(me, hub, 1000n),
        transfer(hub, collect, 1000n),
        ...[[treasury, 15n], ...payouts].map(([to, value]) => transfer(collect, to, value)),
        executed(collect, { payer: me, author: other, referrers }),
      ],
      { to: me },
    );
  expect(
    bought([
      [other, 984n],
      [me, 1n],
    ]),
  ).toEqual([['sales', 1n]]);
  expect(
    bought(
      [
        [me, 98n],
        [other, 887n],
      ],
      [me],
    ),
  ).toEqual([['referrals', 98n]]);
});

test('a source who buys the remix earns the royalty, but not their own funding', () => {
  const facts = {
    isRemix: true,
    ownSplit: [{ address: other }],
  };
  const payouts = [
    [treasury, 15n],
    [me, 98n],
    [other, 886n],
  ].map(([to, value]) => transfer(collect, to, value));
  const logs = [transfer(wallet, me, 1000n), ...payouts, executed(collect, { payer: me, author: other })];
  expect(earned(logs, { to: me, facts })).toEqual([['royalties', 98n]]);
});

test('a paid follow counts for whoever is followed; a gift, or a log that only imitates the hub, does not count', () => {
  const followed = { address: lensGraph, topics: [keccak256('0x')], data: '0x' };
  expect(earned([fee, transfer(fan, me, 985n), followed])).toEqual([['follows', 985n]]);
  expect(earned([transfer(wallet, me, 1000n), transfer(me, other, 985n), followed], { to: me })).toEqual([]);
  expect(earned([transfer(fan, me, 985n), executed(collect, { address: other })])).toEqual([]);
});

const earning = (time, amount, { title = 'A', symbol = 'GHO', source = 'sales' } = {}) => ({
  at: Date.parse(time),
  amount,
  source,
  post: { id: title, title, path: null },
  asset: { symbol, decimals: 18, token: null },
  payer: fan,
  transaction: '0xab',
});

test('periods end today, by UTC, and every view of one adds up to the same wei', () => {
  const big = 10n ** 24n + 1n;
  const earnings = [
    earning('2024-12-31T23:59:59Z', 1n),
    earning('2026-01-30T23:59:59Z', 20n),
    earning('2026-01-31T00:00:00Z', big, { source: 'tips', title: 'B' }),
    earning('2026-03-01T10:00:05Z', 300n),
  ];
  for (const [period, total, count, first] of [
    ['month', big + 300n, 30, '31 Jan 2026'],
    ['year', big + 320n, 12, 'Apr 2025'],
    ['all', big + 321n, 16, 'Dec 2024'],
  ]) {
    const summary = summarise(earnings, period, Date.parse('2026-03-01T10:00:00Z'));
    const sums = [summary.spans, summary.posts].map((rows) => rows.reduce((sum, row) => sum + row.total, 0n));
    expect([summary.total, ...sums]).toEqual([total, total, total]);
    expect([summary.spans.length, summary.spans[0].label, summary.posts[0].post.title]).toEqual([
      count,
      first,
      'B',
    ]);
  }
});

test.each([
  ['=1+1', `"'=1+1"`],
  [' \t@SUM(A1)', `"' \t'@SUM(A1)"`],
  ['－2', `"'－2"`],
  ['a;+b', `"a;'+b"`],
  ['Say "hi",\nthen go - now', '"Say ""hi"",\nthen go - now"'],
])('in the CSV, the text %j stays text', (text, cell) => {
  const csv = earningsCsv([earning('2026-01-01T00:00:00Z', 10n ** 18n + 1n, { title: text, symbol: text })]);
  expect(csv).toContain(`\r\n"2026-01-01T00:00:00.000Z","Sales",${cell},"1.000000000000000001",${cell},"",`);
});
