import { sealedFilesOf } from '../gate/format';
import type { Payout } from '../money/split';
import type { Network } from '../network/types';
import { groveUrl } from '../storage/uri';
import type { Track } from './types';

/** A track in the public API. Fields may be added, never removed or renamed. */
export type PublicTrack = {
  id: string;
  title: string;
  artist: string;
  author: string;
  username: string | null;
  publishedAt: string;
  durationSeconds: number;
  cid: string | null;
  streamUrl: string;
  coverUrl: string | null;
  masterUrl: string | null;
  gated: boolean;
  /** Which of the two are gated. With `listen`, `streamUrl` is the preview. */
  gates: { listen: boolean; download: boolean };
  encryptedUrls: string[];
  genre: string | null;
  bpm: number | null;
  key: string | null;
  isrc: string | null;
  loudnessLufs: number | null;
  collects: number;
  price: { amount: string; symbol: string; decimals: number } | null;
  payouts: Payout[];
};

export const masterPath = ({ id }: Track): string => `/api/tracks/${id}/master`;

export function toPublicTrack(network: Network, track: Track, origin: string): PublicTrack {
  const { extras, sale } = track;
  const { gate } = extras;
  return {
    id: track.id,
    title: track.title,
    artist: track.artist,
    author: track.author.address,
    username: track.author.username,
    publishedAt: track.publishedAt,
    durationSeconds: track.durationSeconds,
    cid: extras.master?.cid ?? null,
    streamUrl: track.streamUrl,
    coverUrl: track.coverUrl,
    masterUrl: extras.master && !gate ? origin + masterPath(track) : null,
    gated: gate !== undefined,
    gates: { listen: gate?.stream !== undefined, download: gate !== undefined },
    encryptedUrls: (gate ? sealedFilesOf(gate) : []).flatMap(({ parts }) =>
      parts.flatMap((uri) => groveUrl(network, uri) ?? []),
    ),
    genre: track.genre || null,
    bpm: extras.bpm ?? null,
    key: extras.key ?? null,
    isrc: extras.isrc ?? null,
    loudnessLufs: extras.loudness?.lufs ?? null,
    collects: track.collects,
    price: sale?.price
      ? { amount: sale.price.amount, symbol: sale.price.symbol, decimals: sale.price.decimals }
      : null,
    payouts: sale?.payouts ?? [],
  };
}
