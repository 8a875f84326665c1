import fc from 'fast-check';
import { getAddress, keccak256, parseEther, toHex } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestChain, type TestChain } from '../../../devnet/testing/chain';
import { register, sell, termsFor } from '../../../devnet/testing/remix';
import { splitSale } from '../../1-base/money/split';
import { payoutTable } from './table';

const PEOPLE = Array.from({ length: 12 }, (_, index) => getAddress(keccak256(toHex(index)).slice(0, 42)));
const WHOLE = 10_000n;

/** People repeat within a split and across works, and tiny and equal shares are common. */
const split = fc
  .tuple(
    fc.uniqueArray(fc.oneof(fc.integer({ min: 1, max: 9999 }), fc.constantFrom(2500, 5000, 7500)), {
      maxLength: 5,
    }),
    fc.array(fc.constantFrom(...PEOPLE), { minLength: 6, maxLength: 6 }),
  )
  .map(([cuts, people]) =>
    [...cuts.sort((a, b) => a - b), 10_000].map((cut, index, all) => ({
      address: people[index],
      bps: cut - (all[index - 1] ?? 0),
    })),
  );
const work = fc.record({
  picks: fc.array(fc.nat(), { maxLength: 4 }),
  remixShareBps: fc.oneof(fc.nat(5), fc.nat(3000), fc.nat(9999)),
  split,
});
const tree = fc.array(work, { minLength: 4, maxLength: 8 });
const parentsOf = (picks, works) =>
  works.length ? [...new Set(picks.map((pick) => works[pick % works.length]))] : [];

/** Each person's share as a fraction over 10,000^(depth + 1), never rounded in any generation. */
function exactShares(parents, own) {
  const depth = Math.max(0, ...parents.map(({ exact }) => exact.depth + 1));
  const left = parents.reduce((rest, { terms }) => rest - BigInt(terms.remixShareBps), WHOLE);
  const numerators = PEOPLE.map((person, index) => {
    const bps = own.reduce((sum, payout) => sum + (payout.address === person ? BigInt(payout.bps) : 0n), 0n);
    return parents.reduce(
      (sum, { terms, exact }) =>
        sum +
        BigInt(terms.remixShareBps) * exact.numerators[index] * WHOLE ** BigInt(depth - exact.depth - 1),
      (bps * left * WHOLE ** BigInt(depth)) / WHOLE,
    );
  });
  return { depth, numerators };
}

/** Each generation rounds by less than a point, and passes on less than all of its parents' error. */
function expectNearExact(table, { depth, numerators }) {
  const point = WHOLE ** BigInt(depth);
  expect(table.reduce((sum, { bps }) => sum + bps, 0)).toBe(10_000);
  expect(table.every(({ bps }) => bps > 0)).toBe(true);
  expect(new Set(table.map(({ address }) => address)).size).toBe(table.length);
  PEOPLE.forEach((person, index) => {
    const error =
      BigInt(table.find(({ address }) => address === person)?.bps ?? 0) * point - numerators[index];
    expect(error < 0n ? -error : error).toBeLessThan(depth === 0 ? 1n : BigInt(depth) * point);
  });
}

let chain: TestChain;
beforeAll(async () => {
  chain = await startTestChain();
});
afterAll(() => chain.stop());

test('tables total 10,000 and stay within rounding of the exact shares', () => {
  const artist = { address: PEOPLE[0] };
  const property = fc.property(tree, (specs) => {
    const works = [];
    for (const { picks, ...own } of specs) {
      const [parents, terms] = [parentsOf(picks, works), termsFor(artist, own)];
      const result = payoutTable({ artist: artist.address, parents, terms });
      expect(result.ok).toBe(parents.reduce((sum, parent) => sum + parent.terms.remixShareBps, 0) < 10_000);
      if (!result.ok) continue;
      const exact = exactShares(parents, own.split);
      expectNearExact(result.value, exact);
      works.push({ id: works.length, artist: artist.address, terms, table: result.value, exact });
    }
  });
  fc.assert(property, { seed: 7054, numRuns: 300 });
});

test('the contract gives the same table or refusal, and a collect pays by it', async () => {
  const [artist, fan] = [await chain.newAccount(), await chain.newAccount()];
  await chain.fund(fan.address);
  const property = fc.asyncProperty(
    tree,
    fc.bigInt({ min: 1n, max: parseEther('50') }),
    async (specs, price) => {
      const works = [];
      for (const { picks, ...own } of specs) {
        const parents = parentsOf(picks, works);
        const expected = payoutTable({ artist: artist.address, parents, terms: termsFor(artist, own) });
        const registering = register(chain, artist, { parents, ...own });
        if (!expected.ok) {
          await expect(registering).rejects.toThrow('NothingLeftForRemixer');
          continue;
        }
        const entry = { ...(await registering), exact: exactShares(parents, own.split) };
        expect(entry.table).toEqual(expected.value);
        expectNearExact(entry.table, entry.exact);
        works.push(entry);
      }
      const { table } = works.at(-1);
      const balances = () => Promise.all(table.map(({ address }) => chain.balance(address)));
      const before = await balances();
      await fan.execute(await sell(artist, table, price));
      expect((await balances()).map((balance, index) => balance - before[index])).toEqual(
        splitSale(price, table).shares.map(({ amount }) => amount),
      );
    },
  );
  await fc.assert(property, { seed: 7054, numRuns: 12 });
});
