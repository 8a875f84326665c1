import { createHash } from 'node:crypto';
import { sql } from 'drizzle-orm';
import type { Network } from '../../../1-base/network/types';
import type { Database } from '../database';
import * as tables from '../schema';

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

/** Stored tracks hold URLs and usernames that depend on these settings. */
export function editionOf({ chainId, contracts, groveUrl, lensNamespace, gateways }: Network): string {
  // Only the first gateway of a scheme is in a stored URL. With none, the edition is as it was without them.
  const firsts = [gateways.ipfs[0], gateways.ar[0]];
  const facts = JSON.stringify([
    INDEX_VERSION,
    chainId,
    contracts,
    groveUrl,
    lensNamespace,
    ...(firsts.some(Boolean) ? firsts : []),
  ]);
  return createHash('sha256').update(facts.toLowerCase()).digest('hex');
}

/** Asks whichever process is indexing, now or next, to start afresh. */
export async function requestRebuild(db: Database): Promise<void> {
  await db.update(progress).set({ edition: '' });
}

/** Empties everything that can be read again. Plays stay. */
export async function startAfresh(db: Database, edition: string): Promise<void> {
  await db.execute(sql`truncate ${sql.join(REBUILT, sql`, `)}`);
  await db.update(progress).set({
    edition,
    sweepStep: null,
    sweepCursor: null,
    sweptAt: null,
    newestReadAt: null,
    paymentsFromBlock: null,
    paymentsFromTime: null,
    paymentsWantedFrom: null,
  });
}

/** `empty` until the newest posts are in, and `building` until all are. */
export async function buildStage(db: Database, network: Network): Promise<'empty' | 'building' | 'whole'> {
  const [state] = await db.select().from(progress);
  if (state?.edition !== editionOf(network) || !state.newestReadAt) return 'empty';
  return state.sweptAt && (await db.$count(tables.uncheckedCids)) === 0 ? 'whole' : 'building';
}
