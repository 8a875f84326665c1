import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { fetchPost, fetchPosts } from '../../2-clients/lens/posts';
import { fetchTracksById } from '../track/read';
import type { Track } from '../track/types';
import { identityTag, kindTag, toList } from './metadata';
import type { ListKind, TrackList } from './types';

export async function fetchList(network: Network, id: string): Promise<TrackList | null> {
  const post = await fetchPost(network, { id });
  return post && toList(network, post);
}

/** The lists that have these tags. */
export async function fetchTagged(network: Network, tags: string[], author?: Address): Promise<TrackList[]> {
  const { items } = await fetchPosts(network, { authors: author && [author], tags });
  return items.flatMap((post) => toList(network, post) ?? []);
}

/** The newest fifty lists of a kind. Albums and EPs come together. */
export const fetchLists = (network: Network, kind: ListKind, author?: Address): Promise<TrackList[]> =>
  fetchTagged(network, [kindTag(kind)], author);

/** The album that a track is on. A track is posted before its album, so it names the album by metadata id. */
export async function fetchReleaseOf(network: Network, track: Track): Promise<TrackList | null> {
  const id = track.extras.release?.id;
  const lists = id ? await fetchTagged(network, [identityTag(id)], track.author.address) : [];
  return lists.find(({ trackIds }) => trackIds.includes(track.id)) ?? null;
}

/** Those of `tracks` that a list may show: a playlist holds anyone's, and an album only its author's. */
export const tracksOn = (list: TrackList, tracks: Track[]): Track[] =>
  tracks.filter(({ author }) => list.kind === 'playlist' || sameAddress(author.address, list.author.address));

export const fetchListTracks = async (network: Network, list: TrackList): Promise<Track[]> =>
  tracksOn(list, await fetchTracksById(network, list.trackIds));

/** Gives each list without artwork the cover of its first track. */
export async function withCovers(network: Network, lists: TrackList[]): Promise<TrackList[]> {
  const firstIds = lists.flatMap(({ coverUrl, trackIds }) => (coverUrl ? [] : trackIds.slice(0, 1)));
  const tracks = await fetchTracksById(network, [...new Set(firstIds)]);
  return lists.map((list) => ({
    ...list,
    coverUrl:
      list.coverUrl ??
      tracks.find(({ id, warning }) => id === list.trackIds[0] && !warning)?.coverUrl ??
      null,
  }));
}
