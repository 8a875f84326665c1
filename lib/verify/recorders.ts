import { fetchProfiles } from '../lens/accounts';
import type { Profile } from '../lens/profile';
import type { Address, Network } from '../network/types';
import { fetchManyTracks } from '../track/read';
import type { Track } from '../track/types';

/** Lens cannot be searched by CID, so each recorder's posts are read, newest first, up to this many pages. */
const MAX_PAGES = 20;

/** `cut` means that the recorder has older tracks than were searched. */
export type Recorder = { profile: Profile; tracks: Track[]; cut: boolean };

async function searchPosts(network: Network, profile: Profile, cid: string): Promise<Recorder> {
  const { tracks, cut } = await fetchManyTracks(network, { author: profile.address }, MAX_PAGES);
  return { profile, cut, tracks: tracks.filter(({ extras }) => extras.master?.cid === cid) };
}

/** The Lens accounts among `addresses`, each with its tracks whose master is `cid`. */
export async function fetchRecorders(
  network: Network,
  addresses: Address[],
  cid: string,
): Promise<Recorder[]> {
  const profileOf = await fetchProfiles(network, addresses);
  const profiles = [...new Set(addresses)].flatMap((address) => profileOf(address) ?? []);
  return Promise.all(profiles.map((profile) => searchPosts(network, profile, cid)));
}
