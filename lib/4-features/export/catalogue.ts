import type { Address, Network } from '../../1-base/network/types';
import { fetchPosts } from '../../2-clients/lens/posts';
import type { Profile } from '../../2-clients/lens/profile';
import { kindTag, toList } from '../../3-domain/list/metadata';
import type { TrackList } from '../../3-domain/list/types';
import { fetchManyTracks } from '../../3-domain/track/read';
import type { Track } from '../../3-domain/track/types';

/** Everything that an account has published and not deleted, oldest first. */
export type Catalogue = { artist: Profile; tracks: Track[]; lists: TrackList[] };

async function fetchEveryList(network: Network, author: Address): Promise<TrackList[]> {
  const filter = { authors: [author], tags: [kindTag('album'), kindTag('playlist')] };
  const lists: TrackList[] = [];
  let cursor: string | undefined;
  do {
    const { items, next } = await fetchPosts(network, filter, cursor);
    lists.push(...items.flatMap((post) => toList(network, post) ?? []));
    cursor = next ?? undefined;
  } while (cursor);
  return lists;
}

export async function fetchCatalogue(network: Network, artist: Profile): Promise<Catalogue> {
  const [{ tracks }, lists] = await Promise.all([
    fetchManyTracks(network, { author: artist.address }, Number.POSITIVE_INFINITY),
    fetchEveryList(network, artist.address),
  ]);
  return { artist, tracks: tracks.reverse(), lists: lists.reverse() };
}

/** The bytes of an artist's masters, stems and attachments, which are nearly all of an export's size. */
export const audioBytes = ({ tracks }: Catalogue): number =>
  tracks
    .flatMap(({ extras }) => [extras.master, ...(extras.stems ?? []), ...(extras.gate?.attachments ?? [])])
    .reduce((sum, file) => sum + (file?.size ?? 0), 0);
