import { setting } from '../../1-base/settings/read';
import 'server-only';
import { hasCode, reasonOf } from '../../1-base/util/errors';
import { type Catalogue, catalogueDown, type Database, openCatalogue } from '../catalogue/database';
import { appFolder } from '../http/app-folder';
import { log } from '../http/log';

/** How long something that works without the catalogue waits for it. */
const TIMEOUT_MS = 1_500;
const QUIET_MS = 60_000;

let catalogue: Catalogue | undefined;
let warnedAt = 0;

/** This process's catalogue. Undefined where the app was started without a database. */
export function serverCatalogue(): Catalogue | undefined {
  const url = setting('DATABASE_URL');
  catalogue ??= url ? openCatalogue(url, { root: appFolder() }) : undefined;
  return catalogue;
}

/** Runs work on this process's catalogue. Throws `catalogue-down` if it is unavailable. */
export async function withCatalogue<T>(work: (db: Database) => Promise<T>): Promise<T> {
  try {
    return await (serverCatalogue()?.use(work) ?? Promise.reject(catalogueDown()));
  } catch (error) {
    if (hasCode(error, 'catalogue-down') && error.cause && Date.now() - warnedAt > QUIET_MS) {
      warnedAt = Date.now();
      log('warn', 'catalogue', reasonOf(error));
    }
    throw error;
  }
}

/** Like `withCatalogue`, for data that a page can do without: null if the catalogue is down or slow. */
export function ifCatalogue<T>(
  work: (db: Database) => Promise<T>,
  timeoutMs = TIMEOUT_MS,
): Promise<T | null> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, timeoutMs, null);
    withCatalogue(work)
      .then(resolve, () => resolve(null))
      .finally(() => clearTimeout(timer));
  });
}
