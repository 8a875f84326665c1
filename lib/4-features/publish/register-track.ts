import { StemmaError } from '../../1-base/util/errors';
import type { Claim } from '../../2-clients/chain/commit-registry';
import type { Actor } from '../../2-clients/lens/actor';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { refOf, refOfPost } from '../../3-domain/track/remix-refs';
import type { Terms } from '../../3-domain/track/remix-types';
import type { Track } from '../../3-domain/track/types';
import { commitClaims } from '../provenance/commit';
import { registryLicence } from '../remix/choices';
import { fetchSources, payoutsFor } from '../remix/payouts';
import { fetchEntryOf } from '../remix/works';

/**
 * Registers a track that is already posted, and commits `claims` in the same confirmation.
 * Without `chosen`, it takes the terms that the track was published with.
 */
export async function registerTrack(
  actor: Actor,
  track: Track,
  {
    chosen,
    claims = [],
    ...options
  }: WriteOptions & { chosen?: Omit<Terms, 'licence'>; claims?: Claim[] } = {},
): Promise<void> {
  const { master, parents = [], terms: published } = track.extras;
  const meant = chosen ?? published;
  if (!master || !meant)
    throw new StemmaError(
      'bad-input',
      'Only a track published with Stemma can be registered, with terms chosen for it.',
    );
  if (await fetchEntryOf(actor.network, track)) return commitClaims(actor, claims, options);
  const artist = actor.profile.address;
  const terms = { ...meant, licence: registryLicence(track.licence) };
  const sources = await fetchSources(actor.network, parents);
  const deal = payoutsFor(artist, sources, terms, 0n);
  if (!deal.ok) throw new StemmaError('bad-input', deal.message);
  const registration = {
    artist,
    terms,
    // Only a track published with terms carries the tag that leads back from its metadata id.
    ref: published ? refOf(track.metadataId) : refOfPost(track.id),
    masterCid: master.cid,
    metadataUri: track.contentUri,
    parents: sources.map(({ entry }) => entry.id),
  };
  await commitClaims(actor, claims, { ...options, registrations: [registration] });
}
