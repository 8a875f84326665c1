import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { createPublicClient, http } from 'viem';
import { afterAll, afterEach, expect, test } from 'vitest';
import { readNetworkConfig } from '../../lib/1-base/network/config';
import { fetchCommits } from '../../lib/2-clients/chain/commit-registry';
import { newUser, release } from '../../lib/testing/people';
import { startTestDevnet, TALL } from '../testing';

const devnet = await startTestDevnet({ ...TALL, apiKey: 'server-key' });
const network = readNetworkConfig(devnet.env);
const chain = createPublicClient({ transport: http(network.rpcUrl, { retryCount: 0 }), cacheTime: 0 });
afterAll(() => devnet.stop());
afterEach(() => devnet.setRateLimit(null));

const post = (url: string, body: object, headers = {}): Promise<Response> =>
  fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
const askLens = (headers = {}): Promise<Response> => post(network.lensApiUrl, { query: '{health}' }, headers);
const askChain = (): Promise<Response> => post(network.rpcUrl, { id: 1, method: 'eth_chainId' });

test('the chain grows by a million blocks between transactions, and keeps them through restarts', async () => {
  const artist = await newUser(network);
  const before = await chain.getBlockNumber();
  expect(before).toBeGreaterThan(6_500_000n);
  const height = BigInt(await devnet.addBlocks(1_000_000));
  expect(height).toBe(before + 1_000_000n);
  const cid = (await release(artist)).track.extras.master.cid;
  const commits = await fetchCommits(network, cid);
  expect(commits.map(({ block }) => block > height)).toEqual([true]);

  const edges = [0n, before, height - 3n].flatMap((from) => [from, from + 1n, from + 2n, from + 3n]);
  const read = () => Promise.all(edges.map((blockNumber) => chain.getBlock({ blockNumber })));
  const blocks = await read();
  for (const [index, block] of blocks.slice(1).entries()) {
    expect(block.timestamp).toBeGreaterThanOrEqual(blocks[index].timestamp);
    if (block.number === blocks[index].number + 1n) expect(block.parentHash).toBe(blocks[index].hash);
  }

  const head = await chain.getBlock();
  for (const lost of [[], ['chain/snapshot.json']]) {
    await devnet.restart(async () => {
      for (const path of lost) await rm(join(devnet.dataDir, path));
    });
    expect((await chain.getBlock()).hash).toBe(head.hash);
    expect((await read()).map(({ hash }) => hash)).toEqual(blocks.map(({ hash }) => hash));
    expect(await fetchCommits(network, cid)).toEqual(commits);
  }
  expect(await devnet.addBlocks(1)).toBe(Number(head.number) + 1);
  expect(await devnet.addBlocks(2)).toBe(Number(await chain.getBlockNumber()));
});

test('a log query is refused past its cap of blocks or of results', async () => {
  await newUser(network);
  const toBlock = await devnet.addBlocks(5).then(BigInt);
  const recent = { fromBlock: toBlock - 9_999n, toBlock };
  expect((await chain.getLogs(recent)).length).toBeGreaterThan(1);
  for (const fromBlock of [toBlock - 10_000n, 0n, 'earliest'] as const)
    await expect(chain.getLogs({ fromBlock })).rejects.toThrow('limited to 10000 blocks');
  await devnet.capLogs({ maxResults: 1 });
  await expect(chain.getLogs(recent)).rejects.toThrow('more than 1 logs');
  await devnet.capLogs(TALL.logCap);
});

test('past a rate limit comes a 429, whose Retry-After pages may read only if told so', async () => {
  await devnet.setRateLimit({ requests: 1, perSeconds: 600 });
  for (const ask of [askLens, askChain]) {
    expect((await ask()).status).toBe(200);
    const { status, headers } = await ask();
    expect(status).toBe(429);
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(500);
    expect(headers.get('access-control-expose-headers')).toBeNull();
  }
  expect((await askLens({ 'x-lens-app': 'server-key' })).status).toBe(200);
  expect((await askLens({ 'x-lens-app': 'another' })).status).toBe(429);

  await devnet.setRateLimit(null);
  await devnet.setRateLimit({ requests: 0, perSeconds: 1, exposeRetryAfter: true }, 'rpc');
  expect((await askChain()).headers.get('access-control-expose-headers')).toBe('Retry-After');
  expect(await devnet.countRequests(() => Promise.all([askLens(), askChain()]))).toMatchObject({
    lens: 1,
    rpc: 1,
    refused: 1,
  });
});

test('latency holds back the answers of the service named', async () => {
  await devnet.setLatency(400, 'rpc');
  const started = performance.now();
  await askChain();
  expect(performance.now() - started).toBeGreaterThan(390);
  await devnet.setLatency(0);
});

test('a control names what is wrong with its body', async () => {
  await expect(devnet.addBlocks(0)).rejects.toThrow(/400.*add/);
  await expect(devnet.addBlocks(3e9)).rejects.toThrow(/400.*taller/);
  await expect(devnet.capLogs({ blocks: 5 } as never)).rejects.toThrow(/400.*blocks/);
});
