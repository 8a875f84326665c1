import { camelotOf } from '../../1-base/music/key';
import type { TrackDetails } from './metadata';
import type { Kind } from './types';

/** ARP's metadata. A zero tempo or key means none. */
export type ArpMetadata = {
  mediaType: Kind;
  title: string;
  tags: string[];
  genres: string[];
  bpm: number;
  key: number;
};

const CAMELOT_FROM_13 = (['minor', 'major'] as const).flatMap((mode) =>
  Array.from({ length: 12 }, (_, semitone) => camelotOf(semitone, mode)),
);

export function toArp({
  kind = 'song',
  title,
  tags = [],
  genre,
  bpm = 0,
  key = '',
}: TrackDetails): ArpMetadata {
  const index = CAMELOT_FROM_13.indexOf(key);
  return {
    mediaType: kind,
    title,
    tags,
    genres: genre ? [genre] : [],
    bpm: Math.round(bpm),
    key: index < 0 ? 0 : index + 13,
  };
}
