import { createHash } from 'node:crypto';
import { max, sql } from 'drizzle-orm';
import type { Network } from '../../../1-base/network/types';
import type { Database } from '../database';
import * as tables from '../schema';
import type { Indexing } from './context';
import { saveEntries } from './entries';

/** Raise this when what is stored for a track, or how text becomes terms, changes. The index then rebuilds. */
const INDEX_VERSION = 1;

const { progress } = tables;
const REBUILT = [
  tables.checkpoints,
  tables.commits,
  tables.entries,
  tables.feeds,
  tables.payments,
  tables.rereads,
  tables.sightings,
  tables.spellings,
  tables.subjects,
  tables.tracks,
  tables.trackTerms,
  tables.uncheckedCids,
];

const digest = (facts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(facts).toLowerCase()).digest('hex');

const chainPart = ({ chainId, contracts }: Network): string => `${digest([chainId, contracts])}:`;

/**
 * What the index was built from, as `CHAIN:FORMAT`. The format covers the settings that stored URLs and
 * usernames depend on, which of a scheme's gateways is only the first.
 */
export function fingerprintOf(network: Network): string {
  const { groveUrl, lensNamespace, gateways } = network;
  return (
    chainPart(network) + digest([INDEX_VERSION, groveUrl, lensNamespace, gateways.ipfs[0], gateways.ar[0]])
  );
}

/** Whether stored rows are of this network. An early fingerprint has no chain part, and is taken to be. */
const isOfNetwork = (stored: string, network: Network): boolean =>
  stored.startsWith(chainPart(network)) || /^\w{64}$/.test(stored);

/** Asks whichever process is indexing, now or next, to read everything again. */
export async function requestRebuild(db: Database): Promise<void> {
  await db.update(progress).set({
    edition: sql`regexp_replace(edition, ':.*', ':')`,
    sweptAt: null,
    sweepStep: null,
    sweepCursor: null,
  });
}

/** Empties everything that can be read again. */
export async function clearIndex(db: Database): Promise<void> {
  await db.execute(sql`truncate ${sql.join(REBUILT, sql`, `)}`);
  await db
    .update(progress)
    .set({ newestReadAt: null, paymentsFromBlock: null, paymentsFromTime: null, paymentsWantedFrom: null });
}

/**
 * Starts reading everything again. Rows stay until each is replaced, so pages and search go on working. Only
 * the rows of another chain are dropped at once. Plays always stay.
 */
export async function startRebuild(indexing: Indexing, stored: string): Promise<void> {
  const { db, network, write } = indexing;
  const restart = { edition: fingerprintOf(network), sweepStep: null, sweepCursor: null, sweptAt: null };
  if (isOfNetwork(stored, network)) {
    const [last] = await db.select({ count: max(tables.checkpoints.mediaCount) }).from(tables.checkpoints);
    await saveEntries(indexing, last?.count ?? 0, 0);
    await write((tx) => tx.update(progress).set(restart));
    return;
  }
  await write(async (tx) => {
    await clearIndex(tx);
    await tx.update(progress).set(restart);
  });
}

/** How far the index is built. `empty` until the newest posts are in, and `building` until all are. */
export async function buildStage(db: Database, network: Network): Promise<'empty' | 'building' | 'whole'> {
  const [state] = await db.select().from(progress);
  if (!state?.newestReadAt || !isOfNetwork(state.edition, network)) return 'empty';
  return state.sweptAt &&
    state.edition === fingerprintOf(network) &&
    (await db.$count(tables.uncheckedCids)) === 0
    ? 'whole'
    : 'building';
}
