import type { Address, Network } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { zipFiles } from '../../1-base/util/zip';
import { downloadChecked } from '../../2-clients/storage/download';
import type { EncryptedFile } from '../../3-domain/track/gate-format';
import { fetchManyTracks, fetchTrack } from '../../3-domain/track/read';
import { postIdIn, type Track } from '../../3-domain/track/types';
import { mayRemix } from './payouts';
import { fetchWorks, type Work } from './works';

const SEARCH_PAGES = 4;
export const MAX_RESULTS = 30;

/** Decrypts with the listener's keys. */
export type DecryptGatedFile = (track: Track, file: EncryptedFile) => Promise<Blob>;

/** A whole track as a sound for the remix editor. */
export function wholeSound({ id, title, artist, extras }: Track): DeskSound {
  return {
    id,
    trackId: id,
    name: title,
    trackTitle: title,
    artist,
    kind: extras.kind ?? 'song',
    bpm: extras.bpm,
    gated: extras.gate?.stream !== undefined,
  };
}

/** A track's stems as sounds for the remix editor. */
export const stemSounds = (track: Track): DeskSound[] =>
  (track.extras.stems ?? []).map(({ name }, index) => ({
    ...wholeSound(track),
    id: `${track.id}/${index}`,
    name,
    kind: 'stem',
    gated: track.extras.gate !== undefined,
  }));

/** Whether a search query holds a post id, as a pasted link does. */
export const isTrackLink = (query: string): boolean => /\d{20}/.test(query);

/** Tracks that `artist` may remix: the one that `query` links to, or among the newest, those that have all its words. */
export async function searchWorks(
  network: Network,
  query: string,
  artist: Address | undefined,
): Promise<Work[]> {
  const words = query.toLowerCase().split(/\s+/);
  const matches = ({ title, artist, extras }: Track): boolean => {
    const text = [title, artist, ...(extras.stems ?? []).map(({ name }) => name)].join(' ').toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const linked = isTrackLink(query) && (await fetchTrack(network, postIdIn(query)));
  const tracks = linked
    ? [linked]
    : (await fetchManyTracks(network, {}, query ? SEARCH_PAGES : 1)).tracks.filter(matches);
  const works = (await fetchWorks(network, tracks)).filter((work) => mayRemix(work, artist));
  if (linked && works.length === 0)
    throw new StemmaError('bad-input', `“${linked.title}” does not allow remixes.`);
  return works.slice(0, MAX_RESULTS);
}

async function downloadStem(
  network: Network,
  track: Track,
  index: number,
  open: DecryptGatedFile,
): Promise<Blob> {
  const [stem, encrypted] = [track.extras.stems?.[index], track.extras.gate?.stems?.[index]];
  if (!stem) throw new StemmaError('download-failed', `“${track.title}” has no such stem.`);
  return encrypted ? open(track, encrypted) : downloadChecked(network, stem);
}

/**
 * Downloads a sound for the remix editor.
 * A whole track comes as its master where that is public, and otherwise as its stream.
 */
export async function downloadSound(
  network: Network,
  { id, trackId, trackTitle }: DeskSound,
  open: DecryptGatedFile,
): Promise<Blob> {
  const track = await fetchTrack(network, trackId);
  if (!track) throw new StemmaError('download-failed', `“${trackTitle}” has been deleted. Remove this lane.`);
  if (id !== trackId) return downloadStem(network, track, Number(id.split('/')[1]), open);
  const { gate, master } = track.extras;
  if (gate?.stream) return open(track, gate.stream);
  if (master && !gate) return downloadChecked(network, master);
  const response = await fetch(track.streamUrl).catch(() => undefined);
  if (!response?.ok)
    throw new StemmaError(
      'download-failed',
      `“${trackTitle}” could not be downloaded. Check your connection and retry.`,
    );
  return response.blob();
}

export async function zipStems(network: Network, track: Track, open: DecryptGatedFile): Promise<Blob> {
  const files: { name: string; blob: Blob }[] = [];
  for (const [index, { name, extension }] of (track.extras.stems ?? []).entries())
    files.push({ name: `${name}.${extension}`, blob: await downloadStem(network, track, index, open) });
  return zipFiles(files);
}

/** A published track or stem that the remix editor can load. */
export type DeskSound = {
  id: string;
  trackId: string;
  name: string;
  trackTitle: string;
  artist: string;
  kind: 'song' | 'stem' | 'one-shot';
  bpm?: number;
  gated: boolean;
};
