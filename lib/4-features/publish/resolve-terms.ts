import type { Address } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import type { Actor } from '../../2-clients/lens/actor';
import type { SaleTerms } from '../../2-clients/lens/write-post';
import type { Licence } from '../../3-domain/track/licence';
import { refOf } from '../../3-domain/track/remix-refs';
import type { Registration, Terms } from '../../3-domain/track/remix-types';
import { choiceUnder, registryLicence } from '../remix/choices';
import { fetchSources, forbidsSale, payoutsFor, samePayouts, splitWith } from '../remix/payouts';
import { fetchEntry } from '../remix/registry';
import { hasMembers } from './encrypt';
import type { Plan, PlannedTerms, PlannedTrack } from './plan';
import { NO_REFERRALS_ON_REMIXES } from './sale-fields';

/** A track's terms for the registry, and the sale that honours them. */
export type ResolvedTerms = {
  registration: Omit<Registration, 'metadataUri'>;
  sale: SaleTerms;
  /** An earlier try registered this metadata id with other terms, which are fixed. The track needs a new id. */
  isStale: boolean;
};

/** The registry terms for what the artist chose, with defaults filled in. */
export function termsOf(artist: Address, licence: Licence = '', planned: PlannedTerms = {}): Terms {
  const { remixable = choiceUnder(licence) !== 'none', remixShareBps = 0, collaborators = [] } = planned;
  return {
    licence: registryLicence(licence),
    remixable,
    remixShareBps,
    split: splitWith(artist, collaborators),
  };
}

/** Whether a sale must be locked: a remix that has a price is, so that its sources can rely on it. */
export const mustLock = (parents: unknown[] | undefined, price: bigint): boolean =>
  Boolean(parents?.length) && price > 0n;

/** Works out a track's registration and its sale's payouts. Throws a sentence if its sources do not allow them. */
export async function resolveTerms(
  { network, profile }: Actor,
  plan: Plan,
  track: PlannedTrack,
): Promise<ResolvedTerms> {
  const artist = profile.address;
  const ref = refOf(track.id);
  const masterCid = track.prepared.master.cid;
  const terms = termsOf(artist, track.details.licence, plan.terms);
  const [sources, earlier] = await Promise.all([
    fetchSources(network, track.parents ?? []),
    fetchEntry(network, artist, [ref]),
  ]);
  const deal = payoutsFor(artist, sources, terms, plan.sale.price);
  if (!deal.ok) throw new StemmaError('bad-input', deal.message);
  if (sources.length > 0 && plan.sale.price > 0n && plan.sale.referralBps)
    throw new StemmaError('bad-input', NO_REFERRALS_ON_REMIXES);
  const forbidding = hasMembers(plan.gate) && sources.find((source) => forbidsSale(source, artist));
  if (forbidding)
    throw new StemmaError(
      'bad-input',
      `“${forbidding.track.title}” allows only non-commercial remixes, so this one cannot be for members only.`,
    );
  const parents = sources.map(({ entry }) => entry.id);
  const isSame =
    earlier?.dataUri === `ipfs://${masterCid}` &&
    String(earlier.parents) === String(parents) &&
    samePayouts(earlier.terms.split, terms.split) &&
    (['licence', 'remixable', 'remixShareBps'] as const).every((name) => earlier.terms[name] === terms[name]);
  return {
    registration: { artist, ref, masterCid, parents, terms },
    sale: {
      ...plan.sale,
      payouts: deal.value,
      locked: plan.sale.locked || mustLock(parents, plan.sale.price),
    },
    isStale: earlier !== null && !isSame,
  };
}
