import { randomBytes } from 'node:crypto';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { type FileUploadResponse, immutable, lensAccountOnly, walletOnly } from '@lens-chain/storage-client';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startTestDevnet, type TestDevnet } from '../testing';
import { groveClient, newWallet, onboard } from '../testing/lens';

let devnet: TestDevnet;
let grove: ReturnType<typeof groveClient>;
beforeAll(async () => {
  devnet = await startTestDevnet();
  grove = groveClient(devnet);
});
afterAll(() => devnet.stop());

const textFile = (text, name = 'a.txt') => new File([text], name, { type: 'text/plain' });
const textAt = async (uri) => (await fetch(grove.resolve(uri))).text();

describe('an immutable file', () => {
  const bytes = randomBytes(300_000);
  let file: FileUploadResponse;
  beforeAll(async () => {
    file = await grove.uploadFile(new File([bytes], 'a.mp3', { type: 'audio/mpeg' }));
  });

  test('comes back byte for byte, cacheable and readable from a page', async () => {
    const response = await fetch(file.gatewayUrl);
    expect(file.uri).toMatch(/^lens:\/\/[0-9a-f]{64}$/);
    expect(Buffer.from(await response.arrayBuffer()).equals(bytes)).toBe(true);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'audio/mpeg',
      'accept-ranges': 'bytes',
      'cache-control': expect.stringContaining('immutable'),
      'access-control-allow-origin': '*',
      'access-control-expose-headers': expect.stringContaining('Content-Range'),
    });
    expect((await fetch(file.gatewayUrl, { method: 'HEAD' })).headers.get('content-length')).toBe('300000');
  });

  test.each([
    ['10-19', 10, 19],
    ['299990-', 299_990, 299_999],
    ['-5', 299_995, 299_999],
    ['299999-999999', 299_999, 299_999],
  ])('serves bytes %s', async (range, first, last) => {
    const response = await fetch(file.gatewayUrl, { headers: { Range: `bytes=${range}` } });
    expect([response.status, response.headers.get('content-range')]).toEqual([
      206,
      `bytes ${first}-${last}/300000`,
    ]);
    expect(Buffer.from(await response.arrayBuffer())).toEqual(bytes.subarray(first, last + 1));
  });

  test('refuses a range past its end, and allows the header in a preflight', async () => {
    const response = await fetch(file.gatewayUrl, { headers: { Range: 'bytes=300000-' } });
    expect([response.status, response.headers.get('content-range')]).toEqual([416, 'bytes */300000']);
    const preflight = await fetch(file.gatewayUrl, {
      method: 'OPTIONS',
      headers: { 'Access-Control-Request-Headers': 'range' },
    });
    expect(preflight.headers.get('access-control-allow-headers')).toBe('range');
  });

  test('cannot be edited, deleted or uploaded over', async () => {
    const wallet = newWallet(devnet);
    await expect(grove.editFile(file.uri, textFile('x'), wallet, { acl: immutable(37111) })).rejects.toThrow(
      'immutable',
    );
    expect(await grove.delete(file.uri, wallet)).toEqual({ success: false });
    const body = new FormData();
    body.append(file.storageKey, textFile('x'));
    body.append('lens-acl.json', textFile('{"template":"immutable","chain_id":37111}'));
    expect((await fetch(file.gatewayUrl, { method: 'POST', body })).status).toBe(400);
  });
});

test('125 MB is accepted; a byte more is refused and leaves nothing behind', async () => {
  const stored = () => readdir(join(devnet.dataDir, 'grove'));
  const atLimit = new File([new Uint8Array(125_000_000)], 'big.wav');
  await grove.uploadFile(atLimit);
  const before = await stored();
  await expect(grove.uploadFile(new File([atLimit, 'x'], 'bigger.wav'))).rejects.toThrow('125 MB');
  expect(await stored()).toEqual(before);
});

test('uploaded markup is served in a sandbox', async () => {
  const { gatewayUrl } = await grove.uploadFile(new File(['<svg/>'], 'a.svg', { type: 'image/svg+xml' }));
  const { headers } = await fetch(gatewayUrl);
  expect(headers.get('content-security-policy')).toMatch(/^sandbox;/);
  expect(headers.get('x-content-type-options')).toBe('nosniff');
});

test.each(['0'.repeat(64), '..%2Fkeys', 'status/none'])('there is nothing at %s', async (path) => {
  expect((await fetch(`${devnet.settings.groveUrl}/${path}`)).status).toBe(404);
});

test('a folder serves its files and its index', async () => {
  const { folder, files } = await grove.uploadFolder([textFile('one'), textFile('two')], {
    acl: immutable(37111),
    index: true,
  });
  expect([await textAt(files[0].uri), await textAt(files[1].uri)]).toEqual(['one', 'two']);
  expect(JSON.parse(await textAt(folder.uri)).files).toContain(files[0].storageKey);
});

test.each([
  ['wallet', (user) => walletOnly(user.wallet.account.address, 37111)],
  ['Lens account', (user) => lensAccountOnly(user.address, 37111)],
])('a mutable file obeys its %s only', async (_, aclOf) => {
  const user = await onboard(devnet);
  const acl = aclOf(user);
  const { uri } = await grove.uploadFile(textFile('first'), { acl });

  await expect(grove.editFile(uri, textFile('other'), newWallet(devnet), { acl })).rejects.toThrow(
    'may not edit',
  );
  await grove.editFile(uri, textFile('second'), user.wallet, { acl });
  expect(await textAt(uri)).toBe('second');
  expect(await grove.delete(uri, user.wallet)).toEqual({ success: true });
  expect((await fetch(grove.resolve(uri))).status).toBe(404);
});
