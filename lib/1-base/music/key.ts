import type { Parsed } from '../util/errors';

export type Mode = 'major' | 'minor';

const NATURALS: Record<string, number> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };

/** Roots around the Camelot wheel from 1, in their usual spelling. */
const ROOTS: Record<Mode, string[]> = {
  minor: ['G♯', 'E♭', 'B♭', 'F', 'C', 'G', 'D', 'A', 'E', 'B', 'F♯', 'C♯'],
  major: ['B', 'F♯', 'D♭', 'A♭', 'E♭', 'B♭', 'F', 'C', 'G', 'D', 'A', 'E'],
};

const WHEEL = /^(0?[1-9]|1[0-2])([abdm])$/i;
const NAMED = /^([a-g])(#|♯|sharp|b|♭|flat)?(m|mi|min|minor|moll|ma|maj|major|dur)?$/i;

/** The Camelot code of the key whose root is `semitone` above C. */
export function camelotOf(semitone: number, mode: Mode): string {
  // One step round the wheel is a fifth; C major is 8B and C minor 5A.
  const position = ((semitone + 12) * 7 + (mode === 'major' ? 7 : 4)) % 12;
  return `${position + 1}${mode === 'major' ? 'B' : 'A'}`;
}

function fromWheel(compact: string): string | undefined {
  const [, digits, suffix] = WHEEL.exec(compact) ?? [];
  if (!suffix) return undefined;
  const letter = suffix.toUpperCase();
  if (letter === 'A' || letter === 'B') return `${Number(digits)}${letter}`;
  // Open Key is the same wheel, turned by seven.
  return `${((Number(digits) + 6) % 12) + 1}${letter === 'M' ? 'A' : 'B'}`;
}

function fromName(compact: string): string | undefined {
  const [, root = '', accidental, quality = ''] = NAMED.exec(compact) ?? [];
  const natural = NATURALS[root.toLowerCase()];
  if (natural === undefined) return undefined;
  const shift = accidental ? (/^[#♯s]/i.test(accidental) ? 1 : -1) : 0;
  // In chord symbols a lone capital M is major.
  const minor = quality === 'm' || /^m[io]/i.test(quality);
  return camelotOf(natural + shift, minor ? 'minor' : 'major');
}

/** Reads a key by name (`F#m`, `Gb minor`), in Camelot (`11A`) or in Open Key (`4m`), as Camelot. */
export function parseKey(text: string): Parsed<string> {
  const compact = text
    .normalize('NFKC')
    .replace(/\s|\uFE0F|-(?=\p{L})|\.$/gu, '')
    .slice(0, 40);
  const value = fromWheel(compact) ?? fromName(compact);
  return value
    ? { ok: true, value }
    : { ok: false, message: 'Type a key such as F#m, Gb major, 11A (Camelot) or 4m (Open Key).' };
}

/** `11A` is "F♯ minor". Anything that is not Camelot comes back unchanged. */
export function keyName(camelot: string): string {
  const [, position, letter] = /^(\d+)([AB])$/.exec(camelot) ?? [];
  const mode = letter === 'A' ? 'minor' : 'major';
  const root = ROOTS[mode][Number(position) - 1];
  return root ? `${root} ${mode}` : camelot;
}

export const CAMELOT_KEYS = ['A', 'B'].flatMap((letter) =>
  ROOTS.minor.map((_, index) => `${index + 1}${letter}`),
);

/** The keys that mix with one: itself, a fifth up and down, and its relative major or minor. */
export function compatibleKeys(camelot: string): string[] {
  const [position, letter] = [Number.parseInt(camelot, 10), camelot.at(-1)];
  const turned = (steps: number): string => `${((position + 11 + steps) % 12) + 1}${letter}`;
  return [camelot, turned(-1), turned(1), `${position}${letter === 'A' ? 'B' : 'A'}`];
}
