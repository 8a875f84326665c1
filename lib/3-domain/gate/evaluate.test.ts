import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collectCaveat } from '../track/gate-format';
import { only, RuleSchema } from '../track/gate-rule';
import { describeRule } from './describe';
import { compare, evaluate } from './evaluate';

const SEEDED = { seed: 4, numRuns: 300 };

// Each condition carries its own answer: 1 is unmet, 2 is met, and 3 cannot be checked.
const condition = fc.integer({ min: 1, max: 3 }).map((withinDays) => ({ type: 'collected', withinDays }));
const group = (item) =>
  fc.record({ type: fc.constantFrom('all', 'any'), of: fc.array(item, { minLength: 1, maxLength: 5 }) });
const rule = group(fc.oneof(condition, group(condition)));
const check = async ({ withinDays }) =>
  withinDays === 3 ? Promise.reject(new Error('down')) : withinDays === 2;

const holds = (node, unknownAs) =>
  node.of
    ? node.of[node.type === 'all' ? 'every' : 'some']((part) => holds(part, unknownAs))
    : node.withinDays === 3
      ? unknownAs
      : node.withinDays === 2;

test('a verdict is given exactly when the unchecked conditions could not change it, at every level', () => {
  const expected = (node) => ({
    verdict: holds(node, false) ? 'met' : holds(node, true) ? 'unknown' : 'unmet',
    ...(node.of && { of: node.of.map(expected) }),
  });
  return fc.assert(
    fc.asyncProperty(rule, async (node) => {
      expect(await evaluate(RuleSchema.parse(node), check)).toEqual(expected(node));
    }),
    SEEDED,
  );
});

test('comparisons agree with the sign of the difference, at any size', () => {
  const signs = { '>=': [0, 1], '>': [1], '==': [0], '!=': [-1, 1], '<': [-1], '<=': [-1, 0] };
  fc.assert(
    fc.property(
      fc.bigInt(0n, 2n ** 256n),
      fc.constantFrom(-1, 0, 1),
      fc.constantFrom(...Object.keys(signs)),
      (right, sign, comparison) => {
        expect(compare(right + BigInt(sign), comparison, right)).toBe(signs[comparison].includes(sign));
      },
    ),
    SEEDED,
  );
});

const follows = { type: 'follows' };

test.each([
  ['nothing in it', { type: 'all', of: [] }, 'too_small', 'of'],
  ['an empty group', { type: 'any', of: [{ type: 'all', of: [] }] }, 'too_small', 'of.0.of'],
  ['six conditions', { type: 'any', of: Array(6).fill(follows) }, 'too_big', 'of'],
  [
    'two levels of nesting',
    { type: 'any', of: [{ type: 'all', of: [only(follows)] }] },
    'invalid_union',
    'of.0',
  ],
  ['an unknown kind', only({ type: 'paid' }), 'invalid_union', 'of.0'],
  ['an unknown field', only({ ...follows, since: 3 }), 'unrecognized_keys', 'of.0'],
])('a rule with %s is refused', (_, value, code, path) => {
  const issues = RuleSchema.safeParse(value).error?.issues;
  expect(issues?.map((issue) => [issue.code, issue.path.join('.')])).toEqual([[code, path]]);
});

test('a rule reads back as a sentence', () => {
  const coin = {
    type: 'erc20',
    chainId: 1,
    contract: `0x${'ab'.repeat(20)}`,
    symbol: 'TST',
    decimals: 6,
    comparison: '>=',
    amount: '2500000',
  };
  const node = {
    type: 'all',
    of: [follows, { type: 'any', of: [coin, { type: 'collected', post: '7', withinDays: 30 }] }],
  };
  expect(
    describeRule(node, { lensChainId: 37111, author: '@maker', accounts: {}, posts: { 7: 'Club' } }),
  ).toBe(
    'follow @maker and (hold at least 2.5 TST (0xabab…abab on chain 1) or collected “Club” in the last 30 days)',
  );
});

test('a fan is told when collecting does not open a lock', () => {
  const collected = { type: 'collected' };
  const caveat = (listen, download) =>
    collectCaveat({
      locks: { listen: listen && { rule: listen }, download: download && { rule: download } },
    });
  expect(caveat({ type: 'any', of: [follows, collected] }, only(collected))).toBeUndefined();
  expect(caveat({ type: 'all', of: [follows, collected] })).toContain('the whole track');
  expect(caveat(undefined, only({ ...collected, post: '7' }))).toContain('the downloads');
});
