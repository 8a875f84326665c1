import { latin1, readBytes, viewOf } from '../bytes';
import { truncated } from '../errors';

export type Chunk = { id: string; start: number; size: number };

/** Real files have a dozen; the bound keeps a file of zeros from being walked eight bytes at a time. */
const MAX_CHUNKS = 1000;
const MAX_HEADER_CHUNK_BYTES = 64 * 1024;

export function isChunkId(id: string): boolean {
  return /^[A-Za-z(_][ -~]{3}$/.test(id);
}

/** The top-level chunks of a RIFF (little-endian) or IFF (big-endian) file, with the sizes they claim. */
export async function* chunksOf(blob: Blob, littleEndian: boolean): AsyncGenerator<Chunk> {
  let at = 12;
  let padded = false;
  let dataSize64 = 0;
  for (let count = 0; count < MAX_CHUNKS && at + 8 <= blob.size; count++) {
    // Some writers leave out the pad byte that should follow a chunk of odd size.
    if (padded && isChunkId(latin1(await readBytes(blob, at - 1, 4)))) at--;
    const header = await readBytes(blob, at, 24);
    const id = latin1(header, 0, 4);
    const size32 = viewOf(header).getUint32(4, littleEndian);
    // RF64 gives the size of the sound ahead of it, in a field twice as wide.
    if (id === 'ds64' && header.length === 24) dataSize64 = Number(viewOf(header).getBigUint64(16, true));
    const size = (id === 'data' && size32 === 0xffff_ffff && dataSize64) || size32;
    yield { id, start: at + 8, size };
    padded = size % 2 === 1;
    at += 8 + size + (size % 2);
  }
}

export async function readChunk(blob: Blob, chunk: Chunk): Promise<Uint8Array> {
  if (chunk.start + chunk.size > blob.size) throw truncated();
  return readBytes(blob, chunk.start, Math.min(chunk.size, MAX_HEADER_CHUNK_BYTES));
}

/** Whether a size is the placeholder that a program leaves when it writes to a pipe, and so cannot go back. */
export function isPlaceholderSize(size: number): boolean {
  return (size >= 0xffff_ff00 && size <= 0xffff_ffff) || (size >= 0x7f00_0000 && size <= 0x8000_0000);
}
