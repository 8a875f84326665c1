import { isUnspaced } from './words';

const MIN_WORD_LENGTH = 4;
const HEAD_LETTERS = 6;
const TWO_TYPOS_FROM = 8;

/** Whether typo correction applies to this word. */
export const mayBeMistyped = (word: string): boolean =>
  [...word].length >= MIN_WORD_LENGTH && word.length <= 40 && !isUnspaced(word) && /\p{L}/u.test(word);

/**
 * A word's head, whole and with each letter left out. Two words one typo apart share one of these, so
 * candidates come from an index and not from comparing with every word.
 */
export function variantsOf(word: string): string[] {
  const head = [...word].slice(0, HEAD_LETTERS);
  return [...new Set([head.join(''), ...head.map((_, index) => head.toSpliced(index, 1).join(''))])];
}

/** The fewest wrong, missing, extra or swapped letters between `typed` and any start of `word`. */
function typosBetween(typed: string, word: string): number {
  const [a, b] = [[...typed], [...word]];
  let before: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  const at = (row: number[], index: number): number => row[index] ?? Number.POSITIVE_INFINITY;
  for (const [i, letter] of a.entries()) {
    const row = [i + 1];
    for (const [j, other] of b.entries()) {
      const swapped = letter === b[j - 1] && other === a[i - 1] ? at(before, j - 1) + 1 : i + j + 2;
      row.push(
        Math.min(at(last, j) + Number(letter !== other), at(last, j + 1) + 1, at(row, j) + 1, swapped),
      );
    }
    [before, last] = [last, row];
  }
  return Math.min(...last);
}

/** Those of `candidates` that are nearest to `typed`, if they are near enough to be what was meant. */
export function nearest(typed: string, candidates: string[]): string[] {
  const typos = candidates.map((word) => typosBetween(typed, word));
  const fewest = Math.min(...typos, [...typed].length >= TWO_TYPOS_FROM ? 2 : 1);
  const gap = (word: string): number => Math.abs(word.length - typed.length);
  return candidates
    .filter((_, index) => typos[index] === fewest)
    .sort((a, b) => gap(a) - gap(b) || (a < b ? -1 : 1));
}
