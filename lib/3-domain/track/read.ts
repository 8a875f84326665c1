import type { Address, Network } from '../../1-base/network/types';
import { bounded } from '../../1-base/text/format';
import type { Page } from '../../1-base/util/page';
import { fetchPost } from '../../2-clients/lens/posts';
import { downloadSmallFile } from '../../2-clients/storage/download';
import { toTrack } from './from-post';
import { fetchRestoredPosts, restorePost } from './restore';
import { TEXT_LIMITS, type Track } from './types';

const PAGE_SIZE = 50;

export type TrackFilter = {
  author?: Address;
  collectedBy?: Address;
  ids?: string[];
  authors?: Address[];
  tags?: string[];
};

export async function fetchTrack(network: Network, id: string): Promise<Track | null> {
  const post = await fetchPost(network, { id });
  return post && toTrack(network, await restorePost(network, post));
}

/** Audio posts from any Lens app, newest first. */
export async function fetchTracks(
  network: Network,
  filter: TrackFilter = {},
  cursor?: string,
): Promise<Page<Track>> {
  const { author, authors = author && [author], ids, collectedBy, tags } = filter;
  // Another app's edit can turn a track into a text post, which must not take it out of a list or a collection.
  const audioOnly = tags !== undefined || !(ids || collectedBy);
  const { items, next } = await fetchRestoredPosts(
    network,
    { types: ['root', 'quote'], authors, ids, collectedBy, tags, audioOnly },
    cursor,
  );
  return { items: items.flatMap((post) => toTrack(network, post) ?? []), next };
}

/** Page after page, up to `maxPages`. `cut` says that there were more. */
export async function fetchManyTracks(
  network: Network,
  filter: TrackFilter,
  maxPages: number,
): Promise<{ tracks: Track[]; cut: boolean }> {
  const tracks: Track[] = [];
  let cursor: string | undefined;
  for (let page = 0; page < maxPages; page++) {
    const { items, next } = await fetchTracks(network, filter, cursor);
    tracks.push(...items);
    if (!next) return { tracks, cut: false };
    cursor = next;
  }
  return { tracks, cut: true };
}

/** In the order given, leaving out any that were deleted. */
export async function fetchTracksById(network: Network, ids: string[]): Promise<Track[]> {
  const batches = Array.from({ length: Math.ceil(ids.length / PAGE_SIZE) }, (_, index) =>
    fetchTracks(network, { ids: ids.slice(index * PAGE_SIZE, (index + 1) * PAGE_SIZE) }),
  );
  const found = new Map(
    (await Promise.all(batches)).flatMap(({ items }) => items.map((track) => [track.id, track])),
  );
  return ids.flatMap((id) => found.get(id) ?? []);
}

export async function fetchLyrics(network: Network, { lyricsUri }: Track): Promise<string> {
  if (!lyricsUri) return '';
  return bounded(await (await downloadSmallFile(network, lyricsUri)).text(), TEXT_LIMITS.lyrics);
}
