import { profilePath } from '../../2-clients/lens/profile';
import type { Extras } from './extras';
import type { Preview } from './gate-format';
import type { Track } from './types';

/** What the player needs of a track. Stored with the queue, so it stays small. */
export type Playable = Pick<Track, 'id' | 'title' | 'artist' | 'coverUrl' | 'streamUrl' | 'durationSeconds'> &
  Pick<Extras, 'stream' | 'loudness'> & {
    artistPath: string;
    /** Set when listening is gated: `streamUrl` then holds only this part of the track. */
    preview?: Preview;
    release?: { id: string; position: number };
  };

/**
 * A track as the player takes it.
 * Within its album a track takes the album's loudness, which keeps quiet songs quiet.
 */
export function toPlayable(track: Track, withinAlbum = false): Playable {
  const { id, title, artist, coverUrl, streamUrl, durationSeconds } = track;
  const { stream, loudness, release, gate } = track.extras;
  return {
    id,
    title,
    artist,
    coverUrl,
    streamUrl,
    durationSeconds,
    stream,
    preview: gate?.preview,
    artistPath: profilePath(track.author),
    loudness: withinAlbum && release ? release.loudness : loudness,
    release: release && { id: release.id, position: release.position },
  };
}

/** Whether `next` is the following track of the same album, and both can share one stream. */
export function followsWithoutGap(current: Playable, next: Playable | undefined): next is Playable {
  if (!current.stream || !current.release || !next?.release) return false;
  return (
    next.release.id === current.release.id &&
    next.release.position === current.release.position + 1 &&
    next.stream?.sampleRate === current.stream.sampleRate
  );
}

const TARGET_LUFS = -14;
const MAX_BOOST = 10;

/** The gain that brings a track to −14 LUFS. A quiet track is raised only as far as its peak allows. */
export function evenGain({ loudness }: Playable): number {
  if (!loudness || loudness.lufs === null) return 1;
  const gain = 10 ** ((TARGET_LUFS - loudness.lufs) / 20);
  return gain <= 1 ? gain : Math.max(1, Math.min(gain, 1 / loudness.peak, MAX_BOOST));
}

/** The `t` of a link to a moment: `83`, `83s`, `1:23` or `1m23s`. */
export function parseMoment(text: string | undefined): number | undefined {
  const match =
    /^(?:(?:(\d+):)?(\d+):)?(\d+(?:\.\d+)?)$/.exec(text ?? '') ??
    /^(?=.)(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s)?$/.exec(text ?? '');
  return match
    ? Number(match[1] ?? 0) * 3600 + Number(match[2] ?? 0) * 60 + Number(match[3] ?? 0)
    : undefined;
}
