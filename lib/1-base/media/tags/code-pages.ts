import { surprisalOf } from './plausibility';

export type CodePage = { encoding: string; label: string };

const UTF8: CodePage = { encoding: 'utf-8', label: 'Unicode (UTF-8)' };
const WESTERN: CodePage = { encoding: 'windows-1252', label: 'Western (Windows-1252)' };

/** Each with a handicap in bits: the formats say Western, and some code pages are rarely met. */
const CANDIDATES: [CodePage, number][] = [
  [WESTERN, 0],
  [{ encoding: 'windows-1251', label: 'Cyrillic (Windows-1251)' }, 5],
  [{ encoding: 'shift_jis', label: 'Japanese (Shift JIS)' }, 5],
  [{ encoding: 'gbk', label: 'Simplified Chinese (GBK)' }, 5],
  [{ encoding: 'big5', label: 'Traditional Chinese (Big5)' }, 7],
  [{ encoding: 'euc-kr', label: 'Korean (EUC-KR)' }, 8],
  [{ encoding: 'koi8-r', label: 'Cyrillic (KOI8-R)' }, 11],
  [{ encoding: 'ibm866', label: 'Cyrillic (DOS)' }, 12],
  [{ encoding: 'euc-jp', label: 'Japanese (EUC-JP)' }, 12],
];

/** A reading within this many bits of the best is worth offering. */
const DOUBT_BITS = 5;
const SAMPLE_BYTES = 2000;

/** Decodes text in an encoding. A character cut in half by a fixed-size field is dropped. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/**
 * Whether bytes are valid UTF-8 with something beyond ASCII in them.
 * Text in any other encoding is almost never valid UTF-8 by chance.
 */
export function isUtf8(bytes: Uint8Array): boolean {
  try {
    return /\P{ASCII}/u.test(new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true }));
  } catch {
    return false;
  }
}

/** The code pages in which these pieces of one file read plausibly: the best first, and mostly only one. */
export function likelyCodePages(pieces: Uint8Array[]): [CodePage, ...CodePage[]] {
  if (pieces.every(isUtf8)) return [UTF8];
  const samples = pieces.map((piece) => piece.subarray(0, SAMPLE_BYTES));
  const readings = CANDIDATES.map(([page, handicap]) => {
    let bits = handicap;
    const texts = samples.map((sample) => {
      const decoder = new TextDecoder(page.encoding);
      const text = decoder.decode(sample, { stream: true });
      // Half a character at the end happens, but must not come cheaper than a whole one.
      bits += surprisalOf(text, page.encoding) + (decoder.decode() ? 16 : 0);
      return text;
    });
    return { page, bits, text: texts.join('\n') };
  }).sort((a, b) => a.bits - b.bits);

  const limit = (readings[0]?.bits ?? 0) + DOUBT_BITS;
  const [best = WESTERN, ...others] = readings
    .filter(
      ({ bits, text }, index) => bits < limit && readings.findIndex((other) => other.text === text) === index,
    )
    .map(({ page }) => page);
  return [best, ...others];
}
