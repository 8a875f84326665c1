import type { Parsed } from '../util/errors';

export const MIN_BPM = 1;
export const MAX_BPM = 999;

/** Reads a tempo as people and tag editors write it: `128`, `128 BPM`, `127,5`. Keeps two decimals. */
export function parseTempo(text: string): Parsed<number> {
  const compact = text.normalize('NFKC').trim();
  const number = /^(?:(?:bpm|♩)\s*[:=]?\s*)?(\d+(?:[.,]\d*)?)\s*(?:bpm)?$/i.exec(compact)?.[1];
  if (!number) return { ok: false, message: 'Type the tempo as a number, such as 128 or 127.5.' };
  // 128,000 can only be a decimal, but nobody means one beat a minute by 1,000.
  if (/^\d[.,]\d{3}$/.test(number)) {
    return { ok: false, message: `${number} could mean two things. Use at most two decimals.` };
  }
  const value = Math.round(Number(number.replace(',', '.')) * 100) / 100;
  if (value < MIN_BPM || value > MAX_BPM) {
    return { ok: false, message: `A tempo is between ${MIN_BPM} and ${MAX_BPM} BPM.` };
  }
  return { ok: true, value };
}
