import { z } from 'zod';
import { StemmaError } from '../../../1-base/util/errors';
import type { Sort } from '../choices';

/** Where a page ended: the tier of matches that it was in, and its last row's place in that order. */
export type SortKey = { tier: number; score: number; time: number; n: number };

const PREFIX = 'c1.';
const LATEST_TIME = Date.UTC(9999, 0);
const integer = z.number().int().min(0);
const Encoded = z.tuple([
  z.string(),
  integer.max(3),
  z
    .number()
    .min(0)
    .max(2 ** 31 - 1),
  integer.max(LATEST_TIME),
  integer.max(2 ** 31 - 1),
]);

export const badCursor = (): StemmaError =>
  new StemmaError(
    'bad-input',
    'cursor is not valid. Pass the "next" of an earlier answer with the same parameters.',
  );

/** Whether the catalogue made this cursor. Any other is Lens's. */
export const isCatalogueCursor = (cursor = ''): boolean => cursor.startsWith(PREFIX);

export const encodeCursor = (sort: Sort, { tier, score, time, n }: SortKey): string =>
  PREFIX + Buffer.from(JSON.stringify([sort, tier, score, time, n])).toString('base64url');

export function decodeCursor(sort: Sort, cursor: string): SortKey {
  try {
    const json = Buffer.from(cursor.slice(PREFIX.length), 'base64url').toString();
    const [madeFor, tier, score, time, n] = Encoded.parse(JSON.parse(json));
    const scoreFits = sort === 'trending' || Number.isInteger(score);
    if (isCatalogueCursor(cursor) && madeFor === sort && scoreFits) return { tier, score, time, n };
  } catch {}
  throw badCursor();
}
