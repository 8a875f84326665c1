/** The most UTF-16 units kept of each kind of tag. */
export const TAG_LIMITS = { name: 200, genre: 60, role: 60, description: 5000, lyrics: 50_000 };

/** Control characters but tab and newline, byte-order marks, and the overrides that reverse text. */
const INVISIBLE = /[^\P{Cc}\t\n]|[\uFEFF\uFFFE\uFFFF\u202D\u202E]|\p{Cs}/gu;

/** At most `limit` UTF-16 units, never ending inside an emoji or between a letter and its accent. */
export function cutText(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const straddling = new Intl.Segmenter().segment(text.slice(0, limit + 2)).containing(limit);
  return text.slice(0, straddling?.index ?? limit).trimEnd();
}

/** Tidies a tag of several lines. Undefined if nothing is left of it. */
export function cleanText(text: string | undefined, limit: number): string | undefined {
  const visible = text?.replace(/\r\n?/g, '\n').replace(INVISIBLE, '').normalize('NFC').trim();
  return cutText(visible ?? '', limit) || undefined;
}

/** Tidies a tag of one line. Undefined if nothing is left of it. */
export function cleanLine(text: string | undefined, limit: number): string | undefined {
  // NULs between words part them; between single letters they are UTF-16 that was read as bytes.
  const spaced = text?.replace(/(?<=[^\0]{2})\0+(?=[^\0]{2})|\r/g, ' ');
  return cleanText(spaced?.replace(INVISIBLE, '').replace(/\s+/g, ' '), limit);
}

/** `03 - Night_Drive.wav` becomes "Night Drive". A number that may belong to the title stays. */
export function titleFromFileName(name: string): string {
  const stem = name.replace(/\.(?=\d?[a-z])[a-z\d]{2,4}$/i, '').replaceAll('_', ' ');
  const unnumbered = stem.replace(/^(?:\d{1,2}(?: - |\. )|0\d[ .-]+)(?=\D)/, '');
  return cleanLine(unnumbered, TAG_LIMITS.name) ?? cleanLine(stem, TAG_LIMITS.name) ?? 'Untitled';
}
