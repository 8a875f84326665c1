import { latin1, readBytes, readChunks } from '../../1-base/media/bytes';
import { cidOf } from '../../1-base/media/cid';
import type { Network } from '../../1-base/network/types';
import { hasCode } from '../../1-base/util/errors';
import { type Chunks, readStored } from '../../2-clients/storage/download';
import type { EncryptedFile } from '../track/gate-format';
import { decrypterFor, encrypterFor, toBase64 } from './age';
import { storedSize, tampered } from './ranges';

const BATCH_BYTES = 4 * 1024 ** 2;
const MAX_HEAD_BYTES = 512;
/** What follows "\n---" in an age file before its first chunk: a space, the MAC, a newline and the nonce. */
const AFTER_DASHES = 1 + 43 + 1 + 16;

function streamOf(chunks: AsyncIterator<Uint8Array>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}

/** In batches, since a browser can move a finished Blob to disk. */
async function collect(stream: ReadableStream<Uint8Array>): Promise<Blob> {
  const blobs: Blob[] = [];
  const batch: BlobPart[] = [];
  const reader = stream.getReader();
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    batch.push(next.value as BlobPart);
    size += next.value.length;
    if (size >= BATCH_BYTES * (blobs.length + 1)) blobs.push(new Blob(batch.splice(0)));
  }
  return new Blob([...blobs, ...batch], { type: 'application/octet-stream' });
}

export type Encrypted = { blob: Blob; head: string };

/** Encrypts a file to a recipient, as a standard age file. */
export async function encryptFile(plain: Blob, recipient: string): Promise<Encrypted> {
  const blob = await collect(await encrypterFor(recipient).encrypt(streamOf(readChunks(plain, 1024 ** 2))));
  const start = await readBytes(blob, 0, MAX_HEAD_BYTES);
  return { blob, head: toBase64(start.subarray(0, latin1(start).indexOf('\n---') + 4 + AFTER_DASHES)) };
}

/** Downloads and decrypts a whole file. Nothing is returned unless all of it is right. */
export function decryptFile(network: Network, file: EncryptedFile, identity: string): Promise<Blob> {
  async function decrypt(chunks: Chunks): Promise<Blob> {
    try {
      const plain = await collect(await decrypterFor(identity).decrypt(streamOf(chunks)));
      if (plain.size !== file.size || (file.cid && (await cidOf(plain)) !== file.cid))
        throw new Error('This is another file.');
      return plain;
    } catch (cause) {
      throw hasCode(cause, 'download-failed') ? cause : tampered(cause);
    }
  }
  return readStored(network, file.parts, { max: storedSize(file) }, decrypt);
}
