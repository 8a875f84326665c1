import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chown, mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { findPostgres } from '../../../../cli/postgres/installed';
import { serveEmbedded } from '../../../../cli/postgres/serve';
import { reservePorts } from '../../../../devnet/testing/devnet';
import { copyEmptyDatabase } from '../../../../devnet/testing/empty-database';
import { startChild } from '../../../2-clients/system/child';

const NOBODY = 65534;

export const hasPostgres = findPostgres() !== undefined;

/** Runs one statement on a connection of its own. */
export async function querySql(url, text, values = []) {
  const client = new pg.Client(url);
  client.on('error', () => {});
  await client.connect();
  return client.query(text, values).finally(() => client.end());
}

async function inFolder(serve) {
  const folder = await mkdtemp(join(tmpdir(), 'stemma-postgres-'));
  const { basePort, release } = await reservePorts();
  const port = basePort + 1;
  const url = `postgres://postgres@127.0.0.1:${port}/postgres`;
  let halt = await serve(folder, port, url);
  const database = {
    url,
    /** Goes away as in an outage, until `resume`. */
    async halt() {
      await halt?.();
      halt = undefined;
    },
    async resume() {
      halt ??= await serve(folder, port, url);
    },
    async stop() {
      await database.halt();
      release();
      await rm(folder, { recursive: true, force: true });
    },
  };
  return database;
}

export type TestDatabase = Awaited<ReturnType<typeof inFolder>>;

export const startEmbedded = () =>
  inFolder(async (folder, port) => {
    const data = join(folder, 'data');
    if (!existsSync(data)) await copyEmptyDatabase(data);
    return (await serveEmbedded(data, port)).stop;
  });

/** The machine's own Postgres, on a new cluster. */
export const startPostgres = () =>
  inFolder(async (folder, port, url) => {
    const data = join(folder, 'data');
    // Postgres will not run as root.
    const isRoot = process.getuid?.() === 0;
    if (isRoot) await chown(folder, NOBODY, NOBODY);
    const asUser = isRoot ? ['setpriv', `--reuid=${NOBODY}`, `--regid=${NOBODY}`, '--clear-groups'] : [];
    const command = (name, ...args) => {
      const [first, ...rest] = [...asUser, join(findPostgres(), name), '-D', data, ...args];
      return [first, rest];
    };
    if (!(await readFile(join(data, 'PG_VERSION')).catch(() => false)))
      execFileSync(...command('initdb', '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-locale', '-N'), {
        cwd: folder,
      });
    const server = startChild(...command('postgres', '-p', String(port), '-h', '127.0.0.1', '-k', ''), {
      cwd: folder,
      output: 'capture',
    });
    let hasExited = false;
    void server.exited.then(() => (hasExited = true));
    while (!(await querySql(url, 'select 1').catch(() => false))) {
      if (hasExited) throw new Error(`Postgres did not start: ${server.output()}`);
      await sleep(50);
    }
    return async () => {
      process.kill(Number.parseInt(await readFile(join(data, 'postmaster.pid'), 'utf8'), 10), 'SIGINT');
      await server.exited;
    };
  });

/** For `describe.for`: every catalogue test runs on both. */
export const DATABASES = [
  { name: 'the embedded Postgres', start: startEmbedded },
  ...(hasPostgres ? [{ name: 'a Postgres server', start: startPostgres }] : []),
];
if (!hasPostgres) console.warn('Postgres is not installed, so the tests that need a server are skipped.');
