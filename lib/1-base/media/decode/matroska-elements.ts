import { readBytes } from '../bytes';
import { protectedFile, truncated } from '../errors';

const HEAD_BYTES = 64 * 1024;
const SEGMENT = 0x1853_8067;
const CONTENT_ENCRYPTION = 0x5035;
/** Segment, Tracks, TrackEntry, ContentEncodings and ContentEncoding: the way down to any encryption. */
const PARENTS = [SEGMENT, 0x1654_ae6b, 0xae, 0x6d80, 0x6240];

/** An EBML number, whose leading zeros give its length. */
function numberAt(bytes: Uint8Array, at: number): Uint8Array {
  return bytes.slice(at, at + Math.clz32(bytes[at] || 1) - 23);
}

function toNumber(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

/** Undefined where a live recording left the size open. */
function sizeOf(field: Uint8Array): number | undefined {
  const mask = 0xff >> field.length;
  const digits = field.map((byte, i) => (i === 0 ? byte & mask : byte));
  return digits.every((byte, i) => byte === (i === 0 ? mask : 0xff)) ? undefined : toNumber(digits);
}

/** Refuses a Matroska or WebM file that is encrypted, or shorter than its header says. */
export async function inspectMatroska(blob: Blob): Promise<void> {
  const head = await readBytes(blob, 0, HEAD_BYTES);
  for (let at = 0; at < head.length; ) {
    const idField = numberAt(head, at);
    const sizeField = numberAt(head, at + idField.length);
    const id = toNumber(idField);
    const size = sizeOf(sizeField);
    at += idField.length + sizeField.length;
    if (id === CONTENT_ENCRYPTION) throw protectedFile();
    if (id === SEGMENT && at + (size ?? 0) > blob.size) throw truncated();
    if (!PARENTS.includes(id)) at += size ?? Infinity;
  }
}
