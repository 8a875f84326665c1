import { headers } from 'next/headers';
import type { Network } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import type { Database } from '../catalogue/database';
import { logFailure } from '../http/log';
import { processState, RENDER_HEADER } from '../http/process-state';
import { ifCatalogue } from './catalogue';
import { coalesceReads } from './coalesce-reads';
import { serverNetwork } from './network';

const TIMEOUT_MS = 6_000;
/** Once a read has timed out, others are given little time for a while, so that an outage does not make pages slow. */
const OUTAGE = { timeoutMs: 500, lastsMs: 15_000 };

let outageEndsAt = 0;

/** Tells the page cache that the page being rendered lacks something, so that it is not kept. */
async function markPartial(): Promise<void> {
  const render = processState.renders.get((await headers()).get(RENDER_HEADER) ?? '');
  if (render) render.isPartial = true;
}

function withinDeadline<T>(reading: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new StemmaError('unreachable', 'Lens or the chain is not answering.'));
    const early = Date.now() < outageEndsAt ? setTimeout(giveUp, OUTAGE.timeoutMs) : undefined;
    const late = setTimeout(() => {
      outageEndsAt = Date.now() + OUTAGE.lastsMs;
      giveUp();
    }, TIMEOUT_MS);
    reading.then(resolve, reject).finally(() => {
      clearTimeout(early);
      clearTimeout(late);
    });
  });
}

/**
 * Binds a reader of public facts to this network, for use in pages. Simultaneous visitors share one reading,
 * it has a deadline, and its failures are logged.
 */
export function pageRead<Args extends unknown[], T>(
  read: (network: Network, ...args: Args) => Promise<T>,
): (...args: Args) => Promise<T> {
  const shared = coalesceReads((...args: Args) => read(serverNetwork(), ...args));
  return (...args) =>
    withinDeadline(shared(...args)).catch(async (error) => {
      logFailure('read', error);
      await markPartial();
      throw error;
    });
}

/** What a page is about, and whether Lens failed so that this is the catalogue's copy. */
export type Sourced<T> = { value: T; isSavedCopy: boolean };

/** Falls back on the catalogue if `reading` fails. Where that has nothing either, the failure stands. */
export async function orSavedCopy<T>(
  reading: Promise<T>,
  readSaved: (db: Database) => Promise<T | undefined>,
): Promise<Sourced<T>> {
  try {
    return { value: await reading, isSavedCopy: false };
  } catch (error) {
    const value = await ifCatalogue(readSaved);
    if (!value) throw error;
    return { value, isSavedCopy: true };
  }
}
