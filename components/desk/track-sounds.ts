import type { DeskSound } from '@/lib/desk/arrangement';
import { StemmaError } from '@/lib/errors';
import type { Network } from '@/lib/network/types';
import { masterPath } from '@/lib/track/public-json';
import { fetchTrack, fetchTracks } from '@/lib/track/read';
import type { Track } from '@/lib/track/types';

const SEARCH_PAGES = 4;

export const toSound = ({ id, title, artist, extras }: Track): DeskSound => ({
  id,
  trackId: id,
  name: title,
  trackTitle: title,
  artist,
  kind: 'song',
  bpm: extras.bpm,
  gated: false,
});

/** Among the newest tracks, those whose title or artist has every word of `query`. */
export async function searchSounds(network: Network, query: string): Promise<DeskSound[]> {
  const words = query.toLowerCase().split(/\s+/);
  const matches = ({ title, artist }: Track): boolean =>
    words.every((word) => `${title} ${artist}`.toLowerCase().includes(word));
  const found: Track[] = [];
  let cursor: string | undefined;
  for (let page = 0; page < (query ? SEARCH_PAGES : 1); page++) {
    const { items, next } = await fetchTracks(network, {}, cursor);
    found.push(...items.filter(matches));
    if (!next) break;
    cursor = next;
  }
  return found.map(toSound);
}

/** The master, or the stream of a track from another app, which has none. */
export async function loadSound(network: Network, { trackId, trackTitle }: DeskSound): Promise<Blob> {
  const track = await fetchTrack(network, trackId);
  if (!track) throw new StemmaError('download-failed', `“${trackTitle}” has been deleted. Remove this lane.`);
  try {
    const response = await fetch(track.extras.master ? masterPath(track) : track.streamUrl);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return await response.blob();
  } catch (cause) {
    throw new StemmaError(
      'download-failed',
      `“${trackTitle}” could not be downloaded. Check your connection and retry.`,
      { cause },
    );
  }
}
