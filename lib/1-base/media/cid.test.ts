import { importBytes } from 'ipfs-unixfs-importer';
import { expect, test } from 'vitest';
import { cidOf } from './cid';
import { noise } from './testing/signals';

test.each([
  ['nothing', new Uint8Array(), 'bafkreihdwdcefgh4dqkjv67uzcmw7ojee6xedzdetojuzjevtenxquvyku'],
  [
    'one block',
    new TextEncoder().encode('hello world'),
    'bafkreifzjut3te2nhyekklss27nh3k72ysco7y32koao5eei66wof36n5e',
  ],
  ['four blocks', new Uint8Array(2 ** 20), 'bafybeiggzq4ryi7hscq5hzvzcnk4urnxt3asp37dhgvnjilf7exskximla'],
])('the known CID of %s', async (_, bytes, cid) => {
  expect(await cidOf(bytes)).toBe(cid);
  expect(await cidOf(new Blob([bytes]))).toBe(cid);
});

test('a tree of two levels has one CID, however the bytes arrive', async () => {
  const bytes = new Uint8Array(noise(175 * 65_536 + 1).buffer);
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += 100_003) yield bytes.subarray(at, at + 100_003);
  }
  const { cid } = await importBytes(bytes, { put: (key) => key });
  expect(await cidOf(pieces())).toBe(cid.toString());
  expect(await cidOf(new Blob([bytes]))).toBe(cid.toString());
});
