import { getAddress, isAddress, zeroAddress } from 'viem';
import type { Payout } from '../../1-base/money/split';
import { sameAddress } from '../../1-base/network/address';
import type { Address } from '../../1-base/network/types';
import type { Parsed } from '../../1-base/util/errors';
import { type Entry, MAX_PARENTS, MAX_PAYEES, type Terms, WHOLE_BPS } from '../../3-domain/track/remix-types';

/** A source, as `payoutTable` needs it. A `title` lets a refusal name the parent. */
export type Parent = Pick<Entry, 'id' | 'artist' | 'terms' | 'table'> & { title?: string };

const percent = (bps: number): string => `${bps / 100}%`;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const askedBy = (parents: Parent[]): number => sum(parents.map(({ terms }) => terms.remixShareBps));
const nameOf = ({ title, id }: Parent): string => (title ? `“${title}”` : `Source no. ${id}`);

const tooManyPayees = (count: number): string =>
  `A sale can pay at most ${MAX_PAYEES} people, and this one would pay ${count}. Remove a collaborator or a source.`;

function termsProblem({ licence, remixable, remixShareBps, split }: Terms): string | undefined {
  if (licence !== 'all-rights-reserved' && remixable !== (licence !== 'cc-by-nd')) {
    return remixable
      ? 'A no-derivatives licence forbids remixes. Choose another licence to allow them.'
      : 'This licence lets anyone remix. Choose no-derivatives or all rights reserved to forbid it.';
  }
  if (!Number.isInteger(remixShareBps) || remixShareBps < 0 || remixShareBps >= WHOLE_BPS)
    return 'The share asked of remixes must be from 0% to 99.99%, in steps of 0.01%.';
  if (split.length > MAX_PAYEES) return tooManyPayees(split.length);
  for (const { address, bps } of split) {
    if (!isAddress(address, { strict: false }) || address === zeroAddress)
      return `${address} is not an address that can be paid. Remove it from the split.`;
    if (!Number.isInteger(bps) || bps < 1)
      return 'Everyone in the split needs at least 0.01%, in steps of 0.01%.';
  }
  const total = sum(split.map(({ bps }) => bps));
  if (total !== WHOLE_BPS) return `The split adds up to ${percent(total)}. Make it 100%.`;
}

function parentsProblem(artist: Address, parents: Parent[]): string | undefined {
  if (parents.length > MAX_PARENTS)
    return `A remix can have at most ${MAX_PARENTS} sources, and this one has ${parents.length}. Remove some.`;
  for (const [index, parent] of parents.entries()) {
    if (parents.findIndex(({ id }) => id === parent.id) < index)
      return `${nameOf(parent)} is named twice. Name each source once.`;
    if (!parent.terms.remixable && !sameAddress(parent.artist, artist))
      return `${nameOf(parent)} does not allow remixes. Remove it.`;
  }
  const asked = askedBy(parents);
  if (asked >= WHOLE_BPS)
    return `The sources ask for ${percent(asked)} of each sale, which leaves you nothing. Remove one.`;
}

/** Rounds down, then gives the spare points to the largest remainders, the lower address first on a tie. */
function blend(parts: { table: Payout[]; share: number }[]): Payout[] {
  const weights = new Map<string, number>();
  for (const { table, share } of parts) {
    for (const { address, bps } of table)
      weights.set(address.toLowerCase(), (weights.get(address.toLowerCase()) ?? 0) + bps * share);
  }
  const rows = [...weights]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([address, weight]) => ({ address, bps: Math.floor(weight / WHOLE_BPS), rest: weight % WHOLE_BPS }));
  const spare = WHOLE_BPS - sum(rows.map(({ bps }) => bps));
  for (const row of [...rows].sort((a, b) => b.rest - a.rest).slice(0, spare)) row.bps++;
  return rows.flatMap(({ address, bps }) => (bps > 0 ? { address: getAddress(address), bps } : []));
}

/** The table that the registry will compute, in its order, or the reason it will refuse. */
export function payoutTable(work: { artist: Address; parents: Parent[]; terms: Terms }): Parsed<Payout[]> {
  const { artist, parents, terms } = work;
  const message = termsProblem(terms) ?? parentsProblem(artist, parents);
  if (message) return { ok: false, message };
  const table = blend([
    ...parents.map((parent) => ({ table: parent.table, share: parent.terms.remixShareBps })),
    { table: terms.split, share: WHOLE_BPS - askedBy(parents) },
  ]);
  return table.length > MAX_PAYEES
    ? { ok: false, message: tooManyPayees(table.length) }
    : { ok: true, value: table };
}
