import { createCipheriv } from 'node:crypto';
import { generateX25519Identity, identityToRecipient } from 'age-encryption';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encryptFile } from './files';
import { decryptRanges, storedSize } from './ranges';

const CHUNK = 65_536;
const STORED_CHUNK = CHUNK + 16;
const SEEDED = { seed: 4, numRuns: 40 };
const identity = await generateX25519Identity();
const DAMAGED = { code: 'damaged-file' };

async function encrypted(size) {
  const plain = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(size));
  const { blob, head } = await encryptFile(new Blob([plain]), await identityToRecipient(identity));
  const stored = Buffer.from(await blob.arrayBuffer());
  const fetched = [];
  const reader = (bytes = stored, file = {}) =>
    decryptRanges({ head, size, ...file }, identity, async (from, to) => {
      fetched.push(to - from);
      return bytes.subarray(from, to);
    });
  return { plain, stored, head, fetched, reader, payloadAt: Buffer.from(head, 'base64').length };
}

const nearChunkEdge = fc
  .tuple(fc.nat(3), fc.integer({ min: -2, max: 2 }))
  .map(([chunks, off]) => Math.max(0, chunks * CHUNK + off));
const offset = fc.oneof(nearChunkEdge, fc.nat(4 * CHUNK));

test('any range decrypts to those bytes, and reads at most a chunk more at each end', () =>
  fc.assert(
    fc.asyncProperty(offset, fc.array(fc.tuple(offset, offset), { minLength: 4 }), async (size, ranges) => {
      const { plain, stored, head, fetched, reader } = await encrypted(size);
      expect(storedSize({ head, size })).toBe(stored.length);
      const read = await reader();
      for (const [from, to] of [[0, size], ...ranges]) {
        expect(plain.subarray(from, to).equals(await read(from, to))).toBe(true);
        expect(fetched.pop() ?? 0).toBeLessThan(Math.max(0, to - from) + 2 * STORED_CHUNK + 64);
      }
    }),
    SEEDED,
  ));

const file = await encrypted(3 * CHUNK + 100);

test('any flipped bit is an error in its own chunk, and in no other', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(file.stored.length - file.payloadAt - 1), fc.nat(7), async (at, bit) => {
      const bytes = Buffer.from(file.stored);
      bytes[file.payloadAt + at] ^= 1 << bit;
      const read = await file.reader(bytes);
      const [hit, other] = [0, 1].map((step) => ((Math.floor(at / STORED_CHUNK) + step) % 4) * CHUNK);
      await expect(read(hit, hit + 1)).rejects.toMatchObject(DAMAGED);
      expect([...(await read(other, other + 1))]).toEqual([file.plain[other]]);
    }),
    SEEDED,
  ));

test('chunks that have changed places are an error', async () => {
  const chunk = (index) =>
    file.stored.subarray(file.payloadAt + index * STORED_CHUNK, file.payloadAt + (index + 1) * STORED_CHUNK);
  const read = await file.reader(
    Buffer.concat([file.stored.subarray(0, file.payloadAt), ...[1, 0, 2, 3].map(chunk)]),
  );
  await expect(read(0, 10)).rejects.toMatchObject(DAMAGED);
  await expect(read(CHUNK, CHUNK + 10)).rejects.toMatchObject(DAMAGED);
});

test('a truncated file is an error, even at a chunk’s edge with its size changed to match', async () => {
  await expect((await file.reader(file.stored.subarray(0, -1)))(3 * CHUNK, 4 * CHUNK)).rejects.toMatchObject(
    DAMAGED,
  );
  const cut = await file.reader(file.stored.subarray(0, file.payloadAt + 2 * STORED_CHUNK), {
    size: 2 * CHUNK,
  });
  await expect(cut(0, 2 * CHUNK)).rejects.toMatchObject(DAMAGED);
});

test('another file’s header, or another key, opens nothing', async () => {
  await expect(
    (await file.reader(file.stored, { head: (await encrypted(1)).head }))(0, 1),
  ).rejects.toMatchObject(DAMAGED);
  await expect(
    decryptRanges({ head: file.head, size: 1 }, await generateX25519Identity(), async () => file.stored),
  ).rejects.toMatchObject(DAMAGED);
});
