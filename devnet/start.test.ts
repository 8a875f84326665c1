import { fork } from 'node:child_process';
import { once } from 'node:events';
import { appendFile, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { executePostAction, fetchPost, fetchPosts, post } from '@lens-protocol/client/actions';
import { textOnly } from '@lens-protocol/metadata';
import { parseEther } from 'viem';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { assertPortFree, listen } from '../lib/2-clients/system/ports';
import { startDevnet } from './start';
import { reservePorts } from './testing/devnet';
import { dataUri, groveClient, ok, onboard, publish, settle } from './testing/lens';

let options: { dataDir: string; basePort: number; release(): void };
beforeAll(async () => {
  options = { dataDir: await mkdtemp(join(tmpdir(), 'stemma-test-')), ...(await reservePorts()) };
});
afterAll(async () => {
  options.release();
  await rm(options.dataDir, { recursive: true });
});

async function start() {
  const devnet = await startDevnet(options);
  onTestFinished(devnet.stop);
  return devnet;
}

/** Leaves one of each kind of state behind, and returns a check that all of it is still there, once. */
async function leaveTraces(devnet) {
  const [artist, fan] = [await onboard(devnet), await onboard(devnet)];
  const file = await groveClient(devnet).uploadAsJson(textOnly({ content: 'Kept' }));
  const payToCollect = { native: '10', recipients: [{ address: artist.address, percent: 100 }] };
  const track = await publish(artist, {
    contentUri: file.uri,
    actions: [{ simpleCollect: { payToCollect } }],
  });
  await fetch(devnet.settings.faucetUrl, { method: 'POST', body: JSON.stringify({ address: fan.address }) });
  const { hash } = await settle(
    fan,
    executePostAction(fan.session, { post: track.id, action: { simpleCollect: { selected: true } } }),
  );
  const sale = async () => {
    const { blockHash, blockNumber, from, status, logs } = await fan.wallet.getTransactionReceipt({ hash });
    const { timestamp } = await fan.wallet.getBlock({ blockNumber });
    const found = await fan.wallet.getLogs({ fromBlock: blockNumber, toBlock: blockNumber });
    return { blockHash, blockNumber, timestamp, from, status, logs: logs.length, found: found.length };
  };
  const before = await sale();

  async function check() {
    expect(await sale()).toEqual(before);
    expect(await fan.wallet.getBalance(artist)).toBe(parseEther('9.85'));
    expect((await (await fetch(file.gatewayUrl)).json()).lens.content).toBe('Kept');
    expect(await ok(fetchPost(fan.session, { post: track.id }))).toMatchObject({
      stats: { collects: 1 },
      operations: { hasSimpleCollected: true },
    });
    expect((await publish(fan)).kind).toBe('PostResponse');
  }
  return { artist, check };
}

test('a restart keeps the chain, the index, files, keys and sessions', { timeout: 120_000 }, async () => {
  const devnet = await start();
  const { check } = await leaveTraces(devnet);
  await devnet.stop();
  await start();
  await check();
});

test('kill -9 loses nothing that was acknowledged, and leaves no chain running', {
  timeout: 120_000,
}, async () => {
  const script = new URL('./testing/run-devnet.ts', import.meta.url);
  const child = fork(script, [options.dataDir, options.basePort], { execArgv: ['--import', 'tsx'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [settings] = await once(child, 'message');
  const { artist, check } = await leaveTraces({ settings });

  const contentUri = dataUri(textOnly({ content: 'In flight' }));
  const burst = Array.from({ length: 10 }, () => ok(post(artist.session, { contentUri })));
  await Promise.any(burst);
  child.kill('SIGKILL');
  const acknowledged = (await Promise.allSettled(burst)).flatMap(({ value }) => value?.hash ?? []);
  expect(acknowledged).not.toEqual([]);
  await vi.waitFor(() => assertPortFree(options.basePort + 9, 'the test'), { timeout: 30_000 });
  await appendFile(join(options.dataDir, 'chain', 'journal.jsonl'), '{"kind":"sig');

  await start();
  await check();
  for (const txHash of acknowledged) expect(await ok(fetchPost(artist.session, { txHash }))).not.toBeNull();
});

test('the journal alone is enough to rebuild the chain and the index', { timeout: 120_000 }, async () => {
  const devnet = await start();
  const { artist } = await leaveTraces(devnet);
  const feed = async () => (await ok(fetchPosts(artist.session.parent, {}))).items;
  const before = await feed();
  await devnet.stop();
  await rm(join(options.dataDir, 'chain', 'snapshot.json'));
  await rm(join(options.dataDir, 'lens-db'), { recursive: true });
  await start();
  expect(await feed()).toEqual(before);
});

test('a folder in use is refused, and stays locked', async () => {
  await start();
  for (const _ of [1, 2]) await expect(start()).rejects.toThrow(`is in use by process ${process.pid}`);
});

test('a taken port is named, and the folder is left unlocked', async () => {
  const squatter = createServer();
  await listen(squatter, options.basePort + 2, 'the test');
  await expect(start()).rejects.toThrow(`Port ${options.basePort + 2}, which the Lens API needs, is in use`);
  await once(squatter.close(), 'close');
  await start();
});

test('a folder of another format is refused', async () => {
  const dataDir = await mkdtemp(join(options.dataDir, 'other-'));
  await writeFile(join(dataDir, 'format-version'), '99\n');
  await expect(startDevnet({ ...options, dataDir })).rejects.toThrow('has format 99');
});
