import { sameAddress } from '../../1-base/network/address';
import type { Hash, Network } from '../../1-base/network/types';
import { fetchManyTracks, fetchTracks, fetchTracksById } from '../../3-domain/track/read';
import { refOf, refOfPost, refTag } from '../../3-domain/track/remix-refs';
import type { Entry } from '../../3-domain/track/remix-types';
import type { Track } from '../../3-domain/track/types';
import { fetchEntry } from './registry';

const TAG_BATCH_SIZE = 40;
const MAX_PAGES = 3;

/** A track together with its entry in the media registry. */
export type Work = { track: Track; entry: Entry };

const refsOf = ({ metadataId, id }: Track): Hash[] => [refOf(metadataId), refOfPost(id)];

/** An artist and a ref, which name at most one entry. */
export const entryKeyOf = ({ artist, ref }: Pick<Entry, 'artist' | 'ref'>): string =>
  `${artist.toLowerCase()}${ref}`;

/** The claims under which a track may be registered, the usual one first. */
export const entryKeysOf = (track: Track): [string, string] =>
  refsOf(track).map((ref) => entryKeyOf({ artist: track.author.address, ref })) as [string, string];

/** Whether a registry entry is this track's. Only the author's own entry counts, and only for the same recording. */
export function belongTogether(track: Track, entry: Entry): boolean {
  const { master } = track.extras;
  return (
    sameAddress(entry.artist, track.author.address) &&
    refsOf(track).includes(entry.ref) &&
    (!master || entry.dataUri === `ipfs://${master.cid}`)
  );
}

/** A track's entry in the media registry. Null if it is not registered. */
export async function fetchEntryOf(network: Network, track: Track): Promise<Entry | null> {
  const entry = await fetchEntry(network, track.author.address, refsOf(track));
  return entry && belongTogether(track, entry) ? entry : null;
}

/** Those of `tracks` that are registered, in order. */
export async function fetchWorks(network: Network, tracks: Track[]): Promise<Work[]> {
  const entries = await Promise.all(tracks.map((track) => fetchEntryOf(network, track)));
  return tracks.flatMap((track, index) => (entries[index] ? { track, entry: entries[index] } : []));
}

/** Tracks by entry id. An entry whose post was deleted, or never made, has none. */
export async function fetchTracksOf(network: Network, entries: Entry[]): Promise<Map<number, Track>> {
  const found = new Map<number, Track>();
  function match(tracks: Track[]): void {
    // Lens lists the newest first, and the oldest post under a ref is the one that keeps it.
    const byRef = new Map(
      tracks.flatMap((track) => entryKeysOf(track).map((claim) => [claim, track] as const)),
    );
    for (const entry of entries) {
      const track = byRef.get(entryKeyOf(entry));
      if (track && belongTogether(track, entry)) found.set(entry.id, track);
    }
  }
  const batches = Array.from({ length: Math.ceil(entries.length / TAG_BATCH_SIZE) }, async (_, index) => {
    const batch = entries.slice(index * TAG_BATCH_SIZE, (index + 1) * TAG_BATCH_SIZE);
    const filter = {
      authors: [...new Set(batch.map(({ artist }) => artist))],
      tags: batch.map(({ ref }) => refTag(ref)),
    };
    return (await fetchManyTracks(network, filter, MAX_PAGES)).tracks;
  });
  match((await Promise.all(batches)).flat());
  const older = entries.filter(({ id }) => !found.has(id));
  match(await fetchTracksById(network, [...new Set(older.map(({ ref }) => BigInt(ref).toString()))]));
  // Another app's edit drops the tag, so what is still missing is looked for among its artist's newest tracks.
  const authors = [...new Set(older.flatMap(({ id, artist }) => (found.has(id) ? [] : artist)))];
  if (authors.length > 0)
    match((await fetchTracks(network, { authors: authors.slice(0, TAG_BATCH_SIZE) })).items);
  return found;
}
