import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { hkdf } from '@noble/hashes/hkdf';
import { sha256 } from '@noble/hashes/sha2';
import { StemmaError } from '../../1-base/util/errors';
import type { ReadRange } from '../../2-clients/storage/range';
import type { EncryptedFile } from '../track/gate-format';
import { decrypterFor, fromBase64 } from './age';

const CHUNK = 64 * 1024;
const TAG = 16;
const NONCE = 16;

/** The error for an encrypted file that fails its integrity check. */
export const tampered = (cause?: unknown): StemmaError =>
  new StemmaError(
    'damaged-file',
    'The encrypted file is damaged or has been changed, so it was not opened.',
    { cause },
  );

/** The size of the age file that holds `size` bytes behind `head`. */
export const storedSize = ({ head, size }: Pick<EncryptedFile, 'head' | 'size'>): number =>
  fromBase64(head).length + size + TAG * Math.max(1, Math.ceil(size / CHUNK));

async function payloadKey(head: Uint8Array<ArrayBuffer>, identity: string): Promise<Uint8Array> {
  const fileKey = await decrypterFor(identity).decryptHeader(head.subarray(0, -NONCE));
  return hkdf(sha256, fileKey, head.subarray(-NONCE), 'payload', 32);
}

/**
 * Reads any part of an age file without the rest. age encrypts each 64 KiB on its own, under a nonce that holds
 * the chunk's number and whether it is the last, so a chunk that is changed, moved or cut off fails to open.
 */
export async function decryptRanges(
  file: Pick<EncryptedFile, 'head' | 'size'>,
  identity: string,
  readStored: ReadRange,
): Promise<ReadRange> {
  const head = fromBase64(file.head);
  const key = await payloadKey(head, identity).catch((cause) => Promise.reject(tampered(cause)));
  const lastChunk = Math.ceil(file.size / CHUNK) - 1;
  const end = storedSize(file);

  return async (from, until, signal) => {
    const to = Math.min(until, file.size);
    if (from >= to) return new Uint8Array();
    const [first, last] = [Math.floor(from / CHUNK), Math.floor((to - 1) / CHUNK)];
    const offsetOf = (chunk: number): number => Math.min(end, head.length + chunk * (CHUNK + TAG));
    const stored = await readStored(offsetOf(first), offsetOf(last + 1), signal);
    const plain = new Uint8Array(Math.min(file.size, (last + 1) * CHUNK) - first * CHUNK);
    try {
      if (stored.length !== offsetOf(last + 1) - offsetOf(first)) throw new Error('The file ends early.');
      for (let chunk = first; chunk <= last; chunk++) {
        const nonce = new Uint8Array(12);
        new DataView(nonce.buffer).setUint32(7, chunk);
        nonce[11] = Number(chunk === lastChunk);
        const encrypted = stored.subarray(
          offsetOf(chunk) - offsetOf(first),
          offsetOf(chunk + 1) - offsetOf(first),
        );
        plain.set(chacha20poly1305(key, nonce).decrypt(encrypted), (chunk - first) * CHUNK);
      }
    } catch (cause) {
      throw tampered(cause);
    }
    return plain.subarray(from - first * CHUNK, to - first * CHUNK);
  };
}
