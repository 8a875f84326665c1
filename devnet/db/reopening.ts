import type { PGlite } from '@electric-sql/pglite';
import { type FencedPglite, openPglite } from '../../lib/2-clients/system/pglite';
import { createQueue } from '../system/queue';

/** What Drizzle uses of PGlite, and `close`. */
export type Client = Pick<PGlite, 'query' | 'transaction' | 'close'>;

/** A database that is opened again by the first use after a panic. */
export async function openReopening(folder: string): Promise<Client> {
  let db: FencedPglite | undefined = await openPglite(folder);
  let isClosed = false;
  // PGlite does one thing at a time anyway. Waiting here keeps work from queueing on one that then panics.
  const queue = createQueue();
  const use = <T>(work: (db: PGlite) => Promise<T>): Promise<T> =>
    queue(async () => {
      if (isClosed) throw new Error(`The database in ${folder} is closed.`);
      db ??= await openPglite(folder);
      const used = db;
      try {
        return await work(used);
      } finally {
        if (used.hasPanicked) {
          db = undefined;
          await used.close();
        }
      }
    });
  return {
    query: (sql, params, options) => use((open) => open.query(sql, params, options)),
    transaction: (work) => use((open) => open.transaction(work)),
    close: () =>
      queue(async () => {
        isClosed = true;
        await db?.close();
      }),
  };
}
