import { join } from 'node:path';
import { type SQL, sql } from 'drizzle-orm';
import { drizzle, type NodePgQueryResultHKT } from 'drizzle-orm/node-postgres';
import { migrate } from 'drizzle-orm/node-postgres/migrator';
import type { PgDatabase } from 'drizzle-orm/pg-core';
import pg from 'pg';
import { StemmaError } from '../../1-base/util/errors';
import { progress } from './schema';

/** The database, or a transaction in it. */
export type Database = PgDatabase<NodePgQueryResultHKT>;

/** A pool of connections to the catalogue's database. */
export type Catalogue = {
  /** Migrates on first use. A failure of the database comes out as `catalogue-down`. */
  use<T>(work: (db: Database) => Promise<T>): Promise<T>;
  close(): Promise<void>;
};

const MIGRATION_LOCK = 0x5733_4d41;
const CONNECT_MS = 3_000;
const NAMING = { casing: 'snake_case' } as const;

export const catalogueDown = (cause?: unknown): StemmaError =>
  new StemmaError(
    'catalogue-down',
    'The catalogue is not answering, so search, charts and play counts are unavailable. Tracks still play.',
    { cause },
  );

/** SQL for the time that is `seconds` from now. */
export const inSeconds = (seconds: number | SQL): SQL => sql`now() + make_interval(secs => ${seconds})`;

async function migrateAlone(connectionString: string, root: string): Promise<void> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: CONNECT_MS });
  client.on('error', () => {});
  await client.connect();
  try {
    // Processes that start together take turns. Closing the connection frees the lock.
    await client.query('select pg_advisory_lock($1)', [MIGRATION_LOCK]);
    const db = drizzle(client, NAMING);
    await migrate(db, {
      migrationsFolder: join(/* turbopackIgnore: true */ root, 'lib', '5-server', 'catalogue', 'migrations'),
      migrationsSchema: 'catalogue',
      migrationsTable: 'migrations',
    });
    await db.insert(progress).values({}).onConflictDoNothing();
  } finally {
    await client.end();
  }
}

/** Drizzle keeps a connection that breaks at `begin`, so a few outages would use up the pool for good. */
function overPool(pool: pg.Pool): Database {
  const db: Database = drizzle(pool, NAMING);
  db.transaction = async (work, config) => {
    const client = await pool.connect();
    let isSound = false;
    try {
      const result = await drizzle(client, NAMING).transaction(work, config);
      isSound = true;
      return result;
    } finally {
      // After a failure it may still be in its transaction, so it is closed.
      client.release(!isSound);
    }
  };
  return db;
}

/**
 * Opens the catalogue's connection pool.
 * `root` is the project's folder, which a bundled module cannot tell from its own path.
 */
export function openCatalogue(
  connectionString: string,
  { root = process.cwd(), queryMs = 10_000 } = {},
): Catalogue {
  const pool = new pg.Pool({
    connectionString,
    connectionTimeoutMillis: CONNECT_MS,
    query_timeout: queryMs,
    keepAlive: true,
  });
  // A broken connection fails the query that uses it. Unheard, it would also end the process.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  const db = overPool(pool);
  let migrated: Promise<void> | undefined;
  return {
    async use(work) {
      try {
        migrated ??= migrateAlone(connectionString, root).catch((error) => {
          migrated = undefined;
          throw error;
        });
        await migrated;
        return await work(db);
      } catch (error) {
        throw error instanceof StemmaError ? error : catalogueDown(error);
      }
    },
    close: () => pool.end(),
  };
}
