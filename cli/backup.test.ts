import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdir, mkdtemp, readdir, readFile, rm, stat, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { create } from 'tar';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { reservePorts } from '../devnet/testing/devnet';
import { prepareSale } from '../devnet/testing/sale';
import { startStack } from '../devnet/testing/stack';
import { readNetworkConfig } from '../lib/1-base/network/config';
import { claimDataFolder } from '../lib/2-clients/system/data-folder';
import { tryLock } from '../lib/2-clients/system/lock';
import { openCatalogue } from '../lib/5-server/catalogue/database';
import { Indexer } from '../lib/5-server/catalogue/indexer/indexer';
import { browseTracks } from '../lib/5-server/catalogue/read/browse';
import { hasPostgres, querySql, startPostgres } from '../lib/5-server/catalogue/testing/databases';
import { recordPlay } from '../lib/5-server/plays/record';
import { backUpFolder, restoreFolder } from './backup';
import { findPostgres } from './postgres/installed';
import { ROOT } from './project';
import { runStemma } from './testing/command';

const scratch = await mkdtemp(join(tmpdir(), 'stemma-test-'));
afterAll(() => rm(scratch, { recursive: true }));
const newPath = (): string => join(scratch, randomBytes(6).toString('hex'));

async function withCatalogue(url, work) {
  const catalogue = openCatalogue(url);
  return work(catalogue).finally(catalogue.close);
}
const play = (url, trackId, listener) =>
  withCatalogue(url, ({ use }) => use((db) => recordPlay(db, { trackId, listener, address: '' })));
const playsAt = (url) =>
  Promise.all(
    ['play_totals', 'play_hours'].map(
      async (table) => (await querySql(url, `select * from catalogue.${table}`)).rows,
    ),
  );

test('a restored folder has the chain, posts, files, keys, sessions and plays', {
  timeout: 300_000,
}, async () => {
  const { basePort, release } = await reservePorts();
  onTestFinished(release);
  const [original, copy, file] = [newPath(), newPath(), newPath()];
  const before = await startStack(original, basePort);
  onTestFinished(before.stop);
  const network = readNetworkConfig(before.env);
  const sale = await prepareSale(network);
  await sale.finish();
  const [track] = await sale.expectExactlyOnce();
  for (const listener of ['one', 'two']) await play(before.databaseUrl, track.id, listener);
  const plays = await playsAt(before.databaseUrl);

  await expect(backUpFolder(original, file)).rejects.toThrow('Stop Stemma first');
  await before.stop();
  expect(await runStemma(['backup', file], { STEMMA_DATA: original })).toMatchObject({ status: 0 });
  expect((await stat(file)).mode & 0o077).toBe(0);
  await rm(original, { recursive: true });
  expect(await runStemma(['restore', file], { STEMMA_DATA: copy })).toMatchObject({ status: 0 });

  const after = await startStack(copy, basePort);
  onTestFinished(after.stop);
  expect(after.env).toEqual(before.env);
  expect(await playsAt(after.databaseUrl)).toEqual(plays);
  await sale.collect({ held: 1n });
  await sale.expectExactlyOnce({ copies: 2 });

  if (!hasPostgres) return;
  // The commands of docs/operators/recovery.md, from one Postgres server to a new one.
  const [lost, fresh] = [await startPostgres(), await startPostgres()];
  onTestFinished(() => Promise.all([lost.stop(), fresh.stop()]).then(() => {}));
  for (const listener of ['one', 'two', 'three']) await play(lost.url, track.id, listener);
  const manual = await readFile(join(ROOT, 'docs', 'operators', 'recovery.md'), 'utf8');
  const run = (program, url) =>
    execFileSync('sh', ['-c', new RegExp(`^${program} .*`, 'm').exec(manual)[0]], {
      cwd: scratch,
      env: { PATH: `${findPostgres()}:${process.env.PATH}`, DATABASE_URL: url },
    });
  run('pg_dump', lost.url);
  run('pg_restore', fresh.url);
  expect(await playsAt(fresh.url)).toEqual(await playsAt(lost.url));
  await withCatalogue(fresh.url, async (catalogue) => {
    const indexer = new Indexer(catalogue, network);
    const trending = () =>
      indexer.pass().then(() => catalogue.use((db) => browseTracks(db, { sort: 'trending' })));
    await expect
      .poll(trending, { timeout: 60_000 })
      .toMatchObject({ items: [{ track: { id: track.id }, plays: 3 }] });
  });
});

describe('what is refused', () => {
  async function smallFolder(format = '1') {
    const folder = newPath();
    await mkdir(join(folder, 'catalogue'), { recursive: true });
    await writeFile(join(folder, 'format-version'), `${format}\n`);
    await writeFile(join(folder, 'noise'), randomBytes(200_000));
    return folder;
  }
  async function backupOf(folder) {
    const file = newPath();
    await backUpFolder(folder, file);
    return file;
  }
  async function changed(change) {
    const file = await backupOf(await smallFolder());
    await writeFile(file, change(await readFile(file)));
    return file;
  }
  async function archive(prefix, prepare = async (_folder) => {}) {
    const [cwd, file] = [await smallFolder(), newPath()];
    await prepare(cwd);
    await create({ cwd, file, prefix, gzip: true }, await readdir(cwd));
    return file;
  }

  test('a backup over a file, into the data folder, of no data folder, or of a database still closing', async () => {
    const folder = await smallFolder();
    await expect(backUpFolder(folder, await backupOf(folder))).rejects.toThrow('exists already');
    await expect(backUpFolder(folder, join(folder, 'b.tgz'))).rejects.toThrow('inside the data folder');
    await expect(backUpFolder(folder, join(newPath(), 'b.tgz'))).rejects.toThrow('Cannot write');
    await expect(backUpFolder(newPath(), newPath())).rejects.toThrow('not a Stemma data folder');
    await tryLock(join(folder, 'catalogue', 'postgres.lock'));
    await expect(backUpFolder(folder, newPath())).rejects.toThrow(`in use by process ${process.pid}`);
  });

  test('a restore over data', async () => {
    const folder = await smallFolder();
    const noise = await readFile(join(folder, 'noise'));
    await expect(restoreFolder(folder, await backupOf(await smallFolder()))).rejects.toThrow('is not empty');
    expect(noise.equals(await readFile(join(folder, 'noise')))).toBe(true);
  });

  test.for([
    ['a missing file', async () => newPath(), 'cannot be read'],
    ['a cut file', () => changed((bytes) => bytes.subarray(0, -4)), 'cannot be read'],
    ['a changed file', () => changed((bytes) => bytes.fill(0, 100_000, 100_010)), 'cannot be read'],
    ['another archive', () => archive('holiday'), 'not a Stemma backup'],
    [
      'a link',
      () => archive('stemma-backup-1', (cwd) => symlink('noise', join(cwd, 'link'))),
      'not a Stemma backup',
    ],
    ['a path that climbs', () => archive('stemma-backup-1/../..'), 'cannot be read'],
    ['a later layout', () => archive('stemma-backup-2'), 'later version'],
    ['a later data format', async () => backupOf(await smallFolder('99')), 'has format 99'],
  ])('a restore from %s, which leaves the folder empty', async ([, make, reason]) => {
    const folder = newPath();
    await expect(restoreFolder(folder, await make())).rejects.toThrow(reason);
    expect(await readdir(folder)).toEqual([]);
  });

  test('a start on a restore that was cut short', async () => {
    const folder = await smallFolder();
    await mkdir(join(folder, 'restoring'));
    await expect(claimDataFolder(folder)).rejects.toThrow('did not finish');
  });
});
