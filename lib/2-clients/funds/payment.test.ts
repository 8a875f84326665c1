import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assetKey, nativeAsset, tokenAsset, wrappedAsset } from '../../1-base/money/asset';
import { movesToCover } from './moves';
import { planPayment } from './payment';

const network = { coin: 'GHO', wrappedCoin: `0x${'a'.repeat(40)}` };
const [coin, wrapped] = [nativeAsset(network), wrappedAsset(network)];
const token = tokenAsset(network, `0x${'b'.repeat(40)}`, 'TST', 0);

const means = ({ has = [0, 0], other = [0, 0], allowance = 0, maySpend = true }) => ({
  balances: { account: BigInt(has[0]), wallet: BigInt(has[1]) },
  convertible: { account: BigInt(other[0]), wallet: BigInt(other[1]) },
  allowance: BigInt(allowance),
  maySpend,
});

test.each([
  ['the account, when it has enough', coin, { has: [10, 99] }, 'account', undefined],
  ['the wallet otherwise', coin, { has: [9, 10] }, 'wallet', undefined],
  ['a manager’s own wallet', coin, { has: [99, 10], maySpend: false }, 'wallet', undefined],
  ['a token in the wallet, once approved', token, { has: [0, 10], allowance: 10 }, 'wallet', undefined],
  ['a token in the wallet, not yet approved', token, { has: [0, 10], allowance: 9 }, 'wallet', 'approve'],
  ['the wallet’s coins, wrapped on the way', wrapped, { other: [0, 10] }, 'wallet', undefined],
  [
    'a manager’s own coins, wrapped on the way',
    wrapped,
    { other: [99, 10], maySpend: false },
    'wallet',
    undefined,
  ],
  ['earnings, unwrapped on the way', coin, { other: [10, 0], has: [0, 99] }, 'account', undefined],
  ['coins in both places', coin, { has: [6, 6] }, 'both', undefined],
  ['a token in both places', token, { has: [6, 6] }, 'wallet', 'move'],
  ['too few coins', coin, { has: [4, 5] }, 'wallet', 'add-coins'],
  ['too few coins to wrap', wrapped, { other: [4, 5] }, 'wallet', 'add-coins'],
])('paying 10 with %s', (_, asset, given, payer, fix) => {
  const payment = planPayment(network, asset, 10n, means(given));
  expect([payment.payer, payment.obstacle?.fix?.type]).toEqual([payer, fix]);
});

test('no faucet is offered for a stranger’s token, and a manager without leave cannot pay in it at all', () => {
  expect(planPayment(network, token, 10n, means({})).obstacle).toMatchObject({
    fix: undefined,
    code: 'insufficient-funds',
  });
  const { obstacle } = planPayment(network, token, 10n, means({ has: [99, 99], maySpend: false }));
  expect([obstacle.fix, obstacle.message]).toEqual([
    undefined,
    expect.stringContaining('has not allowed you to move its money'),
  ]);
});

test('whenever the money is there, a payment is affordable after at most one step, and converts only what it lacks', () => {
  const pair = fc.tuple(fc.nat(12), fc.nat(12));
  fc.assert(
    fc.property(fc.constantFrom(coin, wrapped), pair, pair, (asset, has, other) => {
      const given = means({ has, other });
      const [native, tokens] = asset.token
        ? [given.convertible, given.balances]
        : [given.balances, given.convertible];
      const fix = planPayment(network, asset, 10n, given).obstacle?.fix;
      expect(fix?.type === 'add-coins').toBe(has[0] + has[1] + other[0] + other[1] < 10);
      if (fix?.type === 'add-coins') return;
      if (fix?.type === 'approve') given.allowance = fix.amount;
      tokens.wallet -= fix?.move?.amount ?? 0n;
      tokens.account += fix?.move?.amount ?? 0n;
      const { obstacle, funding, payer } = planPayment(network, asset, 10n, given);
      expect(obstacle).toBeUndefined();
      if (!funding) return void expect(given.balances[payer]).toBeGreaterThanOrEqual(10n);
      native.wallet -= funding.fromWallet;
      native.account += funding.fromWallet;
      given.convertible.account -= funding.convert;
      expect(given.balances.account + funding.convert).toBe(10n);
      expect([native.wallet, tokens.wallet, given.convertible.account].every((left) => left >= 0n)).toBe(
        true,
      );
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('whenever the money is there, the moves for a rule’s fee are affordable and leave the account with exactly the price', () => {
  const pair = fc.tuple(fc.nat(12), fc.nat(9));
  fc.assert(
    fc.property(
      fc.constantFrom([coin, wrapped], [wrapped, coin]),
      pair,
      pair,
      ([asset, otherAsset], has, other) => {
        const given = means({ has, other });
        fc.pre(has[0] < 10 && has[0] + has[1] + other[0] + other[1] >= 10);
        const held = { [assetKey(asset)]: given.balances, [assetKey(otherAsset)]: given.convertible };
        for (const move of movesToCover(network, asset, 10n, given)) {
          const from = held[assetKey(move.asset)];
          from[move.kind === 'deposit' ? 'wallet' : 'account'] -= move.amount;
          (move.kind === 'deposit' ? from : given.balances).account += move.amount;
          expect(from.wallet >= 0n && from.account >= 0n).toBe(true);
        }
        expect(given.balances.account).toBe(10n);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['gho', 'gho (0xbbbb…bbbb)'],
  ['Ｗ\u200bGHO', 'WGHO (0xbbbb…bbbb)'],
  ['', 'token (0xbbbb…bbbb)'],
  ['\u202eUSD', 'USD'],
])('a token that calls itself %j is shown as %s', (claimed, shown) => {
  expect(tokenAsset(network, token.token, claimed, 18).symbol).toBe(shown);
});
