import type { MasterInfo, PreparedAudio } from '../../1-base/media/types';
import type { Payout } from '../../1-base/money/split';
import type { SaleTerms } from '../../2-clients/lens/write-post';
import type { Preview } from '../../3-domain/track/gate-format';
import type { TrackDetails } from '../../3-domain/track/metadata';
import type { GatePlan } from './encrypt';

export type PlannedTrack = {
  /** The metadata id: a UUID that stays the same across retries. */
  id: string;
  master: Blob;
  prepared: PreparedAudio;
  details: TrackDetails;
  /** Used when listening is gated. The default is the loudest stretch. */
  preview?: Partial<Preview>;
  stems?: { name: string; file: Blob; info: MasterInfo }[];
  /** The post ids of its sources. The first is the one it quotes. */
  parents?: string[];
};

export type PlannedTerms = { remixable?: boolean; remixShareBps?: number; collaborators?: Payout[] };

/** Everything needed to publish one track, or several as an album or EP. */
export type Plan = {
  tracks: PlannedTrack[];
  /** A JPEG. */
  cover: Blob;
  sale: SaleTerms;
  gate?: GatePlan;
  /** By default the licence decides on remixes, none is asked for a share, and the author is paid alone. */
  terms?: PlannedTerms;
  followersOnlyReplies?: boolean;
  release?: { id: string; kind: 'album' | 'ep'; title: string; artist: string; description: string };
};

/** Noted in a publish's progress once a track's lyrics are stored unencrypted. */
export const clearLyricsKey = (trackId: string): string => `clear-lyrics/${trackId}`;
