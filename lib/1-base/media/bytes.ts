import { unreadable } from './errors';

/** Up to `length` bytes from `start`: fewer at the end of the blob. */
export async function readBytes(blob: Blob, start: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await blob.slice(start, start + length).arrayBuffer());
  } catch (cause) {
    throw unreadable(cause);
  }
}

/**
 * Throws if a file can no longer be read.
 * A file that is gone may report a size of zero, and then only reading the whole of it fails.
 */
export async function checkReadable(blob: Blob): Promise<void> {
  try {
    await (blob.size === 0 ? blob : blob.slice(0, 1)).arrayBuffer();
  } catch (cause) {
    throw unreadable(cause);
  }
}

/** Reads by slices, one ahead of the consumer. `Blob.stream()` ignores back-pressure in WebKit. */
export async function* readChunks(blob: Blob, chunkSize: number): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  let ahead: Promise<Uint8Array<ArrayBuffer>> | undefined;
  for (let start = 0; start < blob.size; start += chunkSize) {
    const chunk = await (ahead ?? readBytes(blob, start, chunkSize));
    ahead = start + chunkSize < blob.size ? readBytes(blob, start + chunkSize, chunkSize) : undefined;
    // A failure surfaces when the chunk is awaited, or not at all if the consumer has stopped.
    ahead?.catch(() => {});
    yield chunk;
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** One character for each byte, which suits signatures and searching. */
export function latin1(bytes: Uint8Array, start = 0, length = bytes.length - start): string {
  let text = '';
  for (const byte of bytes.subarray(start, start + length)) text += String.fromCharCode(byte);
  return text;
}
