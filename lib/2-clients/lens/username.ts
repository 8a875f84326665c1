import { plural } from '../../1-base/text/format';
import type { Parsed } from '../../1-base/util/errors';
import { StemmaError } from '../../1-base/util/errors';

/** A username in canonical form: "@Name", "lens/name" and "name" are the same person. */
export const normaliseUsername = (typed: string): string =>
  typed
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/^@/, '')
    .replace(/^lens\//, '');

/** The shortest and longest usernames that a namespace allows. */
export type Lengths = { shortest: number; longest: number };

export const LENS_LENGTHS: Lengths = { shortest: 5, longest: 26 };

/** Checks a typed username. Every namespace takes the same characters, and sets its own lengths. */
export function parseUsername(typed: string, { shortest, longest }: Lengths = LENS_LENGTHS): Parsed<string> {
  const value = normaliseUsername(typed);
  const stray = [...value].find((character) => !/[a-z0-9_-]/.test(character));
  const message =
    (stray && `Use only a–z, 0–9, - and _, with no ${stray.trim() ? `“${stray}”` : 'spaces'}.`) ||
    (/^[_-]/.test(value) && 'Start with a letter or a digit.') ||
    (value.length < shortest && `Use at least ${plural(shortest, 'character')}.`) ||
    (value.length > longest && `Use at most ${plural(longest, 'character')}.`);
  return message ? { ok: false, message } : { ok: true, value };
}

const usernameTakenMessage = (username: string): string => `@${username} is taken. Choose another username.`;

export const usernameTakenError = (name: string): StemmaError =>
  new StemmaError('username-taken', usernameTakenMessage(name));
