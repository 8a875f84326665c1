import { randomBytes, randomUUID } from 'node:crypto';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { textOnly } from '@lens-protocol/metadata';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { backUpFolder } from '../cli/backup';
import { readNetworkConfig } from '../lib/1-base/network/config';
import type { Network } from '../lib/1-base/network/types';
import { chainReader } from '../lib/2-clients/chain/client';
import { requestFunds } from '../lib/2-clients/chain/faucet';
import { postOnce } from '../lib/2-clients/lens/write-post';
import { jsonBlob, uploadBlob } from '../lib/2-clients/storage/grove';
import { openCatalogue } from '../lib/5-server/catalogue/database';
import { querySql } from '../lib/5-server/catalogue/testing/databases';
import { recordPlay } from '../lib/5-server/plays/record';
import { balanceOf, newUser } from '../lib/testing/people';
import { openReopening } from './db/reopening';
import { startDevnet } from './start';
import { reservePorts } from './testing/devnet';
import { prepareSale } from './testing/sale';
import { mountSmallDisk } from './testing/small-disk';
import { type Stack, startStack } from './testing/stack';

const disk = mountSmallDisk(240);
const FULL = /disk is full/;
const PATIENT = { timeout: 90_000, interval: 100 };
/** More than a segment of Postgres's log, and nothing in any table. */
const OVERFLOW_LOG = `select count(pg_logical_emit_message(true, 'test', repeat('x', 1000000))) from generate_series(1, 40)`;

/** A file's last block has some room left, so the first few small writes still succeed. */
async function untilFailure(work: () => Promise<unknown>): Promise<{ done: number; error: Error }> {
  for (let done = 0; done < 500; done++) {
    const error = await work().then(
      () => undefined,
      (thrown) => thrown,
    );
    if (error) return { done, error };
  }
  throw new Error('The disk never ran out.');
}

describe.runIf(disk)('on a full disk', { timeout: 180_000 }, () => {
  const dataDir = join(disk?.folder ?? '', 'data');
  let ports: Awaited<ReturnType<typeof reservePorts>>;
  let stack: Stack;
  let network: Network;
  beforeAll(async () => {
    ports = await reservePorts();
    stack = await startStack(dataDir, ports.basePort);
    network = readNetworkConfig(stack.env);
  });
  afterEach(() => disk.makeRoom());
  afterAll(async () => {
    await stack?.stop();
    ports.release();
    disk.remove();
  });

  test('Grove says so, keeps nothing of the upload, and takes it later', async () => {
    const blob = new Blob([randomBytes(5_000_000)]);
    await disk.fill();
    await expect(uploadBlob(network, blob)).rejects.toThrow(FULL);
    expect(await readdir(join(dataDir, 'grove'))).toEqual([]);
    await disk.makeRoom();
    expect(await uploadBlob(network, blob)).toMatch(/^lens:/);
  });

  test('the chain and Lens say so, and a publish and a collect go on once there is room', async () => {
    const sale = await prepareSale(network);
    const payee = `0x${randomBytes(20).toString('hex')}` as const;
    let paid = 0n;
    async function fillJournal(): Promise<void> {
      await disk.fill();
      const { done, error } = await untilFailure(() => requestFunds(network.faucetUrl, payee));
      expect(error.message).toMatch(FULL);
      paid += BigInt(done) * 100n * 10n ** 18n;
    }
    // Stops once the uploads are done.
    const pause = ({ stage }) => {
      if (stage === 'commit') throw new Error('Paused');
    };
    await expect(sale.publish({ onStatus: pause })).rejects.toThrow('Paused');
    for (const step of [sale.publish, sale.collect]) {
      await fillJournal();
      await expect(step()).rejects.toMatchObject({
        code: 'unreachable',
        message: expect.stringMatching(FULL),
      });
      await disk.makeRoom();
      sale.comeBackAfter(10);
      await step();
    }
    await fillJournal();
    const signless = { metadataId: randomUUID(), contentUri: 'data:application/json,{}' };
    await expect(postOnce(sale.fan, signless)).rejects.toThrow(FULL);
    await disk.makeRoom();
    await sale.expectExactlyOnce();
    expect(await balanceOf(network, payee)).toBe(paid);
  });

  test('a post that the index has no room for is indexed later, not given up', async () => {
    const user = await newUser(network);
    const metadata = textOnly({ content: randomBytes(14_000).toString('hex') });
    const post = { metadataId: metadata.lens.id, contentUri: await uploadBlob(network, jsonBlob(metadata)) };
    const hold = (holdSeconds: number) =>
      fetch(`${network.rpcUrl}/qa/indexer`, { method: 'POST', body: JSON.stringify({ holdSeconds }) });
    await hold(120);
    await expect(postOnce(user, post, { indexerTimeoutMs: 0 })).rejects.toMatchObject({
      code: 'still-pending',
    });
    const head = await chainReader(network).getBlockNumber();
    await disk.fill();
    await hold(0);
    await expect.poll(stack.output, PATIENT).toMatch(new RegExp(`try block ${head} again.*No space left`));
    await disk.makeRoom();
    expect(await postOnce(user, post)).toMatch(/^\d+$/);
    expect(await chainReader(network).getBlockNumber()).toBe(head);
  });

  test('the catalogue keeps its plays through a panic, and comes back by itself', async () => {
    const catalogue = openCatalogue(stack.databaseUrl);
    onTestFinished(catalogue.close);
    const play = () =>
      catalogue.use((db) => recordPlay(db, { trackId: '1', listener: randomUUID(), address: randomUUID() }));
    await play();
    await disk.fill();
    const { done, error } = await untilFailure(play);
    expect(error).toMatchObject({ code: 'catalogue-down' });
    await expect(querySql(stack.databaseUrl, OVERFLOW_LOG)).rejects.toThrow();
    await expect.poll(stack.output, PATIENT).toContain('The catalogue opens once there is room.');
    await disk.makeRoom();
    await expect.poll(play, PATIENT).toBe(true);
    const { rows } = await querySql(stack.databaseUrl, 'select plays::integer from catalogue.play_totals');
    expect(rows).toEqual([{ plays: done + 2 }]);
  });

  test('a stop loses nothing, and a start or a backup says why it cannot go on', async () => {
    const head = await chainReader(network).getBlockNumber();
    await disk.fill();
    await stack.stop();
    await disk.fill();
    await expect(startDevnet({ dataDir, ...ports })).rejects.toThrow(FULL);
    await expect(backUpFolder(dataDir, join(disk.folder, 'backup.tgz'))).rejects.toThrow(FULL);
    await disk.makeRoom();
    const devnet = await startDevnet({ dataDir, ...ports });
    onTestFinished(devnet.stop);
    expect(await chainReader(network).getBlockNumber()).toBe(head);
  });

  test('the Lens API’s database opens again after a panic, with all that it acknowledged', async () => {
    const db = await openReopening(join(dataDir, 'lens-db'));
    onTestFinished(db.close);
    await db.query('create table kept as select 7 as n');
    await disk.fill();
    await expect(db.transaction((tx) => tx.query(OVERFLOW_LOG))).rejects.toThrow(FULL);
    await disk.fill();
    await expect(db.query('select 1')).rejects.toThrow(FULL);
    await disk.makeRoom();
    expect((await db.query('select n from kept')).rows).toEqual([{ n: 7 }]);
  });
});
