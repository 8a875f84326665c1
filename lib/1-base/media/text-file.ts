import { StemmaError } from '../util/errors';
import { latin1, readBytes } from './bytes';
import { cleanText, TAG_LIMITS } from './tags/clean';
import { decodeAs, likelyCodePages } from './tags/code-pages';

const MAX_BYTES = 4 * TAG_LIMITS.lyrics;

function tooLong(): StemmaError {
  return new StemmaError(
    'too-large',
    'These lyrics are longer than the limit of 50,000 characters. Shorten them.',
  );
}

function encodingOf(bytes: Uint8Array): string {
  const mark = latin1(bytes, 0, 3);
  if (mark === '\xef\xbb\xbf') return 'utf-8';
  if (mark.startsWith('\xff\xfe')) return 'utf-16le';
  if (mark.startsWith('\xfe\xff')) return 'utf-16be';

  // Without a mark, UTF-16 shows in its high bytes: control codes for Latin, Greek, Cyrillic and every space.
  const isHighByte = (byte: number): boolean => byte < 7;
  const [even = 0, odd = 0] = [0, 1].map(
    (side) => bytes.filter((byte, i) => i % 2 === side && isHighByte(byte)).length,
  );
  if (Math.abs(even - odd) > Math.max(1, bytes.length / 50)) return odd > even ? 'utf-16le' : 'utf-16be';

  // Timestamps and English lines say nothing about the code page, so the sample starts near what does.
  const start =
    bytes.lastIndexOf(
      10,
      bytes.findIndex((byte) => byte > 0x7f),
    ) + 1;
  return likelyCodePages([bytes.subarray(start)])[0].encoding;
}

/** The text of a .txt or .lrc file in any usual encoding. LRC timestamps stay in it. */
export async function readLyricsFile(file: Blob): Promise<string> {
  const bytes = await readBytes(file, 0, MAX_BYTES);
  const decoded = decodeAs(bytes, encodingOf(bytes)).replace(/\0+$/, '');
  const strays = decoded.match(/[^\P{Cc}\t\n\r\f]|[\uFFFD\p{Co}]/gu)?.length ?? 0;
  if (strays > Math.max(1, decoded.length / 100) || /^(%PDF|\{\\rtf)/.test(decoded)) {
    throw new StemmaError(
      'bad-input',
      'This is not a plain text file. Save the lyrics as .txt or .lrc, or paste them.',
    );
  }
  const text = cleanText(decoded, Infinity);
  if (!text)
    throw new StemmaError('empty-file', 'This lyrics file is empty. Choose another, or type the lyrics.');
  if (file.size > MAX_BYTES || text.length > TAG_LIMITS.lyrics) throw tooLong();
  return text;
}
