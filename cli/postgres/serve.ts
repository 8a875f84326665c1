import type { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import pg from 'pg';
import { openPglite } from '../../lib/2-clients/system/pglite';
import { LOOPBACK } from '../../lib/2-clients/system/ports';

const VACUUM_EVERY_MS = 3_600_000;

/** Parse, Bind, Describe, Execute, Close and Flush: the parts of a query that a Sync ends. */
const MID_QUERY = new Set([...'PBDECH'].map((letter) => letter.charCodeAt(0)));

/**
 * All connections share one session, and the socket server keeps them apart only within a transaction.
 * A half-sent query needs the same, or another connection's would replace its unnamed statement.
 */
function keepingQueriesWhole(db: PGlite): PGlite {
  let isMidQuery = false;
  const shared: Pick<
    PGlite,
    'waitReady' | 'runExclusive' | 'isInTransaction' | 'execProtocolRawStream' | 'exec'
  > = {
    waitReady: db.waitReady,
    runExclusive: (work) => db.runExclusive(work),
    isInTransaction: () => isMidQuery || db.isInTransaction(),
    execProtocolRawStream(message, options) {
      isMidQuery = MID_QUERY.has(message[0] ?? 0);
      return db.execProtocolRawStream(message, options);
    },
    exec(query) {
      isMidQuery = false;
      return db.exec(query);
    },
  };
  return shared as PGlite;
}

/**
 * Vacuums the embedded database.
 * PGlite has no autovacuum. This goes through the socket, so as to wait its turn among transactions.
 */
export async function vacuum(port: number): Promise<void> {
  const client = new pg.Client({ host: LOOPBACK, port, user: 'postgres' }).on('error', () => {});
  await client.connect();
  await client.query('vacuum (analyze)').finally(() => client.end());
}

/** Serves a folder as a Postgres server on loopback, so that the app has one way to reach any database. */
export async function serveEmbedded(
  folder: string,
  port: number,
  onPanic?: () => void,
): Promise<{ stop(): Promise<void> }> {
  const db = await openPglite(folder, onPanic);
  const server = new PGLiteSocketServer({
    db: keepingQueriesWhole(db),
    host: LOOPBACK,
    port,
    maxConnections: 200,
  });
  await server.start();
  const upkeep = setInterval(() => vacuum(port).catch(() => {}), VACUUM_EVERY_MS).unref();
  return {
    async stop() {
      clearInterval(upkeep);
      await server.stop();
      await db.close();
    },
  };
}
