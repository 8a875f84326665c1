import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { fetchProfiles } from '../../2-clients/lens/accounts';
import type { Profile } from '../../2-clients/lens/profile';
import { fetchManyTracks, fetchTracksById } from '../../3-domain/track/read';
import type { Track } from '../../3-domain/track/types';

/** Lens cannot be searched by CID, so without the catalogue each recorder's posts are read, newest first, up to this many pages. */
const MAX_PAGES = 20;

/**
 * A Lens account that committed a CID, with its tracks that use it.
 * `cut` means that the recorder has older tracks than were searched.
 */
export type Recorder = { profile: Profile; tracks: Track[]; cut: boolean };

async function searchPosts(
  network: Network,
  profile: Profile,
  cid: string,
  known: Track[],
): Promise<Recorder> {
  const theirs = known.filter(({ author }) => sameAddress(author.address, profile.address));
  if (theirs.length > 0) {
    // Read again, since the catalogue may be a moment behind a deletion.
    const tracks = await fetchTracksById(
      network,
      theirs.map(({ id }) => id),
    );
    return { profile, cut: false, tracks: tracks.filter(({ extras }) => extras.master?.cid === cid) };
  }
  const { tracks, cut } = await fetchManyTracks(network, { author: profile.address }, MAX_PAGES);
  return { profile, cut, tracks: tracks.filter(({ extras }) => extras.master?.cid === cid) };
}

/** The Lens accounts among `addresses`, each with its tracks whose master is `cid`. */
export async function fetchRecorders(
  network: Network,
  addresses: Address[],
  cid: string,
  /** The catalogue's tracks with this master. */
  known: Track[] = [],
): Promise<Recorder[]> {
  const profileOf = await fetchProfiles(network, addresses);
  const profiles = [...new Set(addresses)].flatMap((address) => profileOf(address) ?? []);
  return Promise.all(profiles.map((profile) => searchPosts(network, profile, cid, known)));
}
