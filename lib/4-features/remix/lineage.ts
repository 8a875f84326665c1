import type { Network } from '../../1-base/network/types';
import type { Entry } from '../../3-domain/track/remix-types';
import type { Track } from '../../3-domain/track/types';
import { forbidsSale, samePayouts } from './payouts';
import { fetchEntries } from './registry';
import { fetchEntryOf } from './works';

/**
 * How a track treats its sources.
 * - `pays`: its sale's recipients equal the registry's table.
 * - `free`: it has no price, so there is nothing to share.
 * - `diverts`: its sale pays other recipients or other shares.
 * - `pays-referrers-first`: the recipients are right, but a referral share comes off before they are paid.
 * - `sells-non-commercial`: it has a price that a source forbids.
 * - `unregistered`: it names sources, and the registry does not know it.
 */
export type RoyaltyStatus =
  'original' | 'pays' | 'free' | 'diverts' | 'pays-referrers-first' | 'sells-non-commercial' | 'unregistered';

/** A track's registry entry, its sources' entries, and whether it pays them. */
export type Lineage = { entry: Entry | null; parents: Entry[]; standing: RoyaltyStatus };

export function royaltyStatusOf(
  { sale, extras }: Track,
  entry: Entry | null,
  parents: Entry[],
): RoyaltyStatus {
  if (!entry || parents.length === 0) return extras.parents?.length ? 'unregistered' : 'original';
  if (!sale?.price) return 'free';
  if (parents.some((parent) => forbidsSale({ entry: parent }, entry.artist))) return 'sells-non-commercial';
  if (!samePayouts(sale.payouts, entry.table)) return 'diverts';
  return sale.referralBps > 0 ? 'pays-referrers-first' : 'pays';
}

export async function fetchLineage(network: Network, track: Track): Promise<Lineage> {
  const entry = await fetchEntryOf(network, track);
  const parents = await fetchEntries(network, entry?.parents ?? []);
  return { entry, parents, standing: royaltyStatusOf(track, entry, parents) };
}
