import { readChangeLog } from '../catalogue/change-log';
import { catalogueDown, type Database } from '../catalogue/database';
import { countRequests } from '../catalogue/request-counts';
import { processState } from '../http/process-state';
import { ifCatalogue, serverCatalogue } from './catalogue';

/** Every request may wait for these, so a slow database is soon given up on, and then left alone for a while. */
const TIMEOUT_MS = 1_000;
const PAUSE_MS = 2_000;

/** Lets the proxy and the routes learn of changes, and count requests, through the catalogue. */
export function shareStateThroughCatalogue(): void {
  if (!serverCatalogue()) return;
  let failedAt = 0;
  async function use<T>(work: (db: Database) => Promise<T>): Promise<T> {
    if (Date.now() - failedAt < PAUSE_MS) throw catalogueDown();
    const result = await ifCatalogue(work, TIMEOUT_MS);
    if (result !== null) return result;
    failedAt = Date.now();
    throw catalogueDown();
  }
  processState.readChanges = (cursor) => use((db) => readChangeLog(db, cursor));
  processState.countRequests = (key, count) => use((db) => countRequests(db, key, count));
}
