import type { Parsed } from '../errors';

/** "@Name", "lens/name" and "name" are the same person. */
export const normaliseUsername = (typed: string): string =>
  typed
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/^@/, '')
    .replace(/^lens\//, '');

/** The rules of the `lens` namespace. */
export function parseUsername(typed: string): Parsed<string> {
  const value = normaliseUsername(typed);
  const stray = [...value].find((character) => !/[a-z0-9_-]/.test(character));
  const message =
    (stray && `Use only a–z, 0–9, - and _, with no ${stray.trim() ? `“${stray}”` : 'spaces'}.`) ||
    (/^[_-]/.test(value) && 'Start with a letter or a digit.') ||
    (value.length < 5 && 'Use at least 5 characters.') ||
    (value.length > 26 && 'Use at most 26 characters.');
  return message ? { ok: false, message } : { ok: true, value };
}
