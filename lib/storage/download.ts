import { StemmaError } from '../errors';
import { cidOf } from '../media/cid';
import type { Network } from '../network/types';
import { groveUrl } from './uri';

const SMALL_FILE_BYTES = 1_000_000;
const SMALL_FILE_WAIT_MS = 8_000;

const failed = (message: string, cause?: unknown): StemmaError =>
  new StemmaError('download-failed', message, { cause });

/** The bytes of these files in order, from our Grove only and never more than `most`. */
export async function* readFromGrove(
  network: Network,
  uris: string[],
  most: number,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  let total = 0;
  for (const uri of uris) {
    const url = groveUrl(network, uri);
    if (!url) throw failed('This file is not stored on Grove.');
    const response = await fetch(url, { signal, cache: 'no-store' }).catch((cause) => {
      throw failed('Storage is not answering. Try again in a moment.', cause);
    });
    if (!response.ok || !response.body) throw failed(`Storage answered ${response.status} for this file.`);
    const reader = response.body.getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        total += next.value.length;
        if (total > most) throw failed('The stored file is larger than it should be.');
        yield next.value;
      }
    } finally {
      await reader.cancel().catch(() => {});
    }
  }
}

/** For metadata and lyrics. */
export async function downloadSmallFile(network: Network, uri: string): Promise<Blob> {
  const chunks: BlobPart[] = [];
  const signal = AbortSignal.timeout(SMALL_FILE_WAIT_MS);
  for await (const chunk of readFromGrove(network, [uri], SMALL_FILE_BYTES, signal)) chunks.push(chunk);
  return new Blob(chunks);
}

/**
 * A master's parts as one stream, hashed on the way through. The last chunk is held back until the
 * CID matches, so a wrong file never finishes downloading. Rejects if it cannot even start.
 */
export async function downloadVerified(
  network: Network,
  file: { cid: string; size: number; parts: string[] },
): Promise<ReadableStream<Uint8Array>> {
  const chunks = readFromGrove(network, file.parts, file.size);
  const first = await chunks.next();
  if (first.done) throw failed('The stored file is empty.');
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const writer = writable.getWriter();
  let held: Uint8Array = first.value;

  async function* forward(): AsyncGenerator<Uint8Array> {
    yield held;
    for await (const chunk of chunks) {
      await writer.write(held);
      held = chunk;
      yield chunk;
    }
  }

  void cidOf(forward())
    .then(async (cid) => {
      if (cid !== file.cid) throw failed('The stored file does not match its CID.');
      await writer.write(held);
      await writer.close();
    })
    .catch((error) => writer.abort(error).catch(() => {}));
  return readable;
}
