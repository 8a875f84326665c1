import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { cidOf } from '../../lib/1-base/media/cid';
import { reservePorts } from '../testing/devnet';
import { PINNING_TOKEN, RPC_TOKEN } from './credentials';

const folder = await mkdtemp(join(tmpdir(), 'stemma-ipfs-'));
const { basePort, release } = await reservePorts();
const url = `http://127.0.0.1:${basePort + 8}`;

/** The node alone, in a process that can be killed. */
async function startNode() {
  const script = `
    import { createIpfs } from './devnet/ipfs/handler';
    import { IpfsStore } from './devnet/ipfs/store';
    import { serve } from './devnet/system/http';
    await serve(${basePort + 8}, 'IPFS', createIpfs(await IpfsStore.open(${JSON.stringify(folder)})));
    process.on('disconnect', process.exit).send('ready');`;
  const child = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script], {
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  await once(child, 'message');
  return () => child.kill('SIGKILL') && once(child, 'exit');
}

let kill = await startNode();
afterAll(async () => {
  await kill();
  release();
  await rm(folder, { recursive: true });
});

const ask = (path, token, init) =>
  fetch(url + path, { method: 'POST', headers: { authorization: `Bearer ${token}` }, ...init });

async function add(bytes, query = 'cid-version=1', token = RPC_TOKEN) {
  const body = new FormData();
  body.set('file', new Blob([bytes]), 'file');
  const response = await ask(`/api/v0/add?${query}`, token, { body });
  return { status: response.status, ...(await response.json()) };
}

test('add gives the CIDs that Kubo does, by its options', async () => {
  expect((await add('hello world')).Hash).toBe('bafkreifzjut3te2nhyekklss27nh3k72ysco7y32koao5eei66wof36n5e');
  expect((await add('hello world', '')).Hash).toBe('Qmf412jQZiuVUtdgnB36FXFX7xg5V6KEbSJ4dpQuhkLyfD');
  const silence = Buffer.alloc(1024 ** 2);
  expect((await add(silence)).Hash).toBe(await cidOf(silence));
  expect((await add(silence, 'cid-version=1&chunker=size-1048576')).Hash).not.toBe(await cidOf(silence));
});

test('the RPC API refuses what it should', async () => {
  expect((await add('a', '', PINNING_TOKEN)).status).toBe(403);
  expect(await add('a', 'chunker=rabin')).toMatchObject({ status: 400, Type: 'error' });
  expect((await ask('/api/v0/add', RPC_TOKEN, { body: 'plain' })).status).toBe(400);
  expect((await ask('/api/v0/version', RPC_TOKEN, { method: 'GET' })).status).toBe(405);
  expect((await ask(`/api/v0/pin/add?arg=${await cidOf(randomBytes(9))}`, RPC_TOKEN)).status).toBe(500);
});

test('the gateway serves ranges and types', async () => {
  const bytes = randomBytes(700_000);
  const file = `${url}/ipfs/${(await add(bytes)).Hash}`;
  const tail = await fetch(file, { headers: { range: 'bytes=-300000' } });
  expect([tail.status, tail.headers.get('content-range')]).toEqual([206, 'bytes 400000-699999/700000']);
  expect(bytes.subarray(400_000).equals(Buffer.from(await tail.arrayBuffer()))).toBe(true);
  expect((await fetch(file, { headers: { range: 'bytes=700000-' } })).status).toBe(416);
  expect((await fetch(`${url}/ipfs/nonsense`)).status).toBe(400);
  for (const [text, type] of [
    ['{"a":1}', 'application/json'],
    ['[00:01] Ночь', 'text/plain; charset=utf-8'],
    ['', 'text/plain; charset=utf-8'],
    ['<html><script>', 'text/html; charset=utf-8'],
  ]) {
    const { headers } = await fetch(`${url}/ipfs/${(await add(text)).Hash}`);
    expect(headers.get('content-type')).toBe(type);
    expect(headers.get('content-security-policy')).toMatch(/^sandbox; default-src 'none'/);
  }
});

test('a pin is queued until its file is here, and can be removed', async () => {
  const bytes = randomBytes(9);
  const body = JSON.stringify({ cid: await cidOf(bytes) });
  expect(await (await ask('/pins', RPC_TOKEN, { body })).json()).toMatchObject({
    error: { reason: 'UNAUTHORIZED' },
  });
  const { requestid, status } = await (await ask('/pins', PINNING_TOKEN, { body })).json();
  const again = (method) => ask(`/pins/${requestid}`, PINNING_TOKEN, { method });
  await add(bytes);
  expect([status, (await (await again('GET')).json()).status]).toEqual(['queued', 'pinned']);
  expect([(await again('DELETE')).status, (await again('GET')).status]).toEqual([202, 404]);
});

test('an acknowledged file survives kill -9 amid other uploads of the same blocks', async () => {
  const bytes = randomBytes(2e6);
  const uploads = [1, 2, 3].map((times) => add(Buffer.concat(Array(times).fill(bytes))));
  const settled = Promise.allSettled(uploads);
  const { Hash } = await uploads[0];
  await kill();
  await settled;
  kill = await startNode();
  expect(bytes.equals(Buffer.from(await (await fetch(`${url}/ipfs/${Hash}`)).arrayBuffer()))).toBe(true);
  expect((await ask(`/api/v0/pin/ls?arg=${Hash}`, RPC_TOKEN)).status).toBe(200);
});
