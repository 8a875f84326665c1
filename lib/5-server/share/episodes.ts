import { LRUCache } from 'lru-cache';
import type { Address, Network } from '../../1-base/network/types';
import { describeFile, type FileFacts } from '../../2-clients/storage/download';
import { fetchManyTracks } from '../../3-domain/track/read';
import type { Track } from '../../3-domain/track/types';
import { publicAudio, withFacts } from '../../4-features/formats/audio';
import type { Episode } from './feed';

const MAX_PAGES = 10;
const CONCURRENCY = 16;
/** For all of a feed's files together, so that slow storage costs lengths and not the feed. */
const STORAGE_WAIT_MS = 5_000;

const known = new LRUCache<string, FileFacts>({ max: 10_000 });

async function toEpisode(network: Network, track: Track, signal: AbortSignal): Promise<Episode> {
  const audio = publicAudio(track);
  if (audio.bytes) return { track, audio: withFacts(audio, {}) };
  const facts = known.get(audio.url) ?? (await describeFile(network, audio.url, signal));
  if (facts.bytes) known.set(audio.url, facts);
  return { track, audio: withFacts(audio, facts) };
}

/** An artist's newest tracks, each with the size and type of its public audio. */
export async function fetchEpisodes(network: Network, author: Address): Promise<Episode[]> {
  const { tracks } = await fetchManyTracks(network, { author }, MAX_PAGES);
  const signal = AbortSignal.timeout(STORAGE_WAIT_MS);
  const episodes: Episode[] = [];
  for (let start = 0; start < tracks.length; start += CONCURRENCY) {
    const batch = tracks.slice(start, start + CONCURRENCY);
    episodes.push(...(await Promise.all(batch.map((track) => toEpisode(network, track, signal)))));
  }
  return episodes;
}
