import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { PGlite } from '@electric-sql/pglite';
import type { PgDatabase } from 'drizzle-orm/pg-core';
import { drizzle, type PgliteQueryResultHKT } from 'drizzle-orm/pglite';
import { migrate } from 'drizzle-orm/pglite/migrator';

/** The database, or a transaction in it. */
export type Database = PgDatabase<PgliteQueryResultHKT>;

export interface OpenDatabase {
  db: Database;
  close(): Promise<void>;
}

const migrationsFolder = fileURLToPath(new URL('./migrations', import.meta.url));

export async function openDatabase(folder: string, onQuery?: (sql: string) => void): Promise<OpenDatabase> {
  if (!existsSync(folder)) await create(folder);
  const client = await PGlite.create(folder);
  const db = drizzle(client, { casing: 'snake_case', logger: onQuery && { logQuery: onQuery } });
  try {
    await migrate(db, { migrationsFolder });
  } catch (error) {
    await client.close();
    throw error;
  }
  return { db, close: () => client.close() };
}

/** Built aside and then moved, because Postgres cannot open a cluster whose creation was interrupted. */
async function create(folder: string): Promise<void> {
  const draft = `${folder}.new`;
  await rm(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  await rename(draft, folder);
}
