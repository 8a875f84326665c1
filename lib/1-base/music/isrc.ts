import type { Parsed } from '../util/errors';

const ISRC = /^([A-Z]{2})([A-Z0-9]{3})(\d{2})(\d{5})$/;

/** Reads an ISRC in any case, with or without separators or its label, as its twelve characters. */
export function parseIsrc(text: string): Parsed<string> {
  const compact = text
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[\s.:\p{Pd}]/gu, '');
  // An Icelandic code can itself begin with ISRC, so the label goes only when a whole code follows.
  const value = compact.replace(/^ISRC(?=.{12}$)/, '');
  return ISRC.test(value)
    ? { ok: true, value }
    : {
        ok: false,
        message: 'An ISRC has two letters, three letters or digits, then seven digits: US-S1Z-99-00001.',
      };
}

/** `USS1Z9900001` is shown as `US-S1Z-99-00001`. */
export function formatIsrc(isrc: string): string {
  return isrc.replace(ISRC, '$1-$2-$3-$4');
}
