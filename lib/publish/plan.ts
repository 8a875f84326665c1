import type { Preview } from '../gate/format';
import type { SaleTerms } from '../lens/write-post';
import type { PreparedAudio } from '../media/types';
import type { TrackDetails } from '../track/metadata';
import type { GatePlan } from './seal';

export type PlannedTrack = {
  /** The metadata id: a UUID that stays the same across retries. */
  id: string;
  master: Blob;
  prepared: PreparedAudio;
  details: TrackDetails;
  /** Used when listening is gated. The default is the loudest stretch. */
  preview?: Partial<Preview>;
};

/** Everything needed to publish one track, or several as an album or EP. */
export type Plan = {
  tracks: PlannedTrack[];
  /** A JPEG. */
  cover: Blob;
  sale: SaleTerms;
  gate?: GatePlan;
  release?: { id: string; kind: 'album' | 'ep'; title: string; artist: string; description: string };
};
