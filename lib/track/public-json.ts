import { sealedFilesOf } from '../gate/format';
import type { Payout } from '../money/split';
import type { Network } from '../network/types';
import { largestFirst } from '../remix/deal';
import { fetchLineage, type Lineage } from '../remix/standing';
import { fetchTracksOf } from '../remix/works';
import { groveUrl } from '../storage/uri';
import type { Kind, Sale, Track } from './types';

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
  price: { amount: string; symbol: string; decimals: number; token: string | null } | null;
  /** The sale's other terms, or null if it cannot be collected. */
  sale: Pick<Sale, 'limit' | 'endsAt' | 'followersOnly' | 'referralBps'> | null;
  /** Who a sale pays. For a free track, the registry's table. */
  payouts: Payout[];
  kind: Kind;
  mediaId: number | null;
  parents: string[];
  remixable: boolean;
  remixShareBps: number;
  /** Null unless it is a remix with a price. */
  paysSources: boolean | null;
  stems: { name: string; cid: string; size: number }[];
};

export const masterPath = ({ id }: Track): string => `/api/tracks/${id}/master`;

function toPublicTrack(
  network: Network,
  origin: string,
  track: Track,
  { entry, standing }: Lineage,
  parents: string[],
): PublicTrack {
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
    price: sale?.price ?? null,
    sale: sale && {
      limit: sale.limit,
      endsAt: sale.endsAt,
      followersOnly: sale.followersOnly,
      referralBps: sale.referralBps,
    },
    payouts: largestFirst(sale?.price ? sale.payouts : (entry?.table ?? [])),
    kind: extras.kind ?? 'song',
    mediaId: entry?.id ?? null,
    parents,
    remixable: entry?.terms.remixable ?? false,
    remixShareBps: entry?.terms.remixShareBps ?? 0,
    paysSources: standing === 'original' || !sale?.price ? null : standing === 'pays',
    stems: (extras.stems ?? []).map(({ name, cid, size }) => ({ name, cid, size })),
  };
}

export async function fetchPublicTracks(
  network: Network,
  tracks: Track[],
  origin: string,
): Promise<PublicTrack[]> {
  const read = await Promise.all(
    tracks.map(async (track) => ({ track, lineage: await fetchLineage(network, track) })),
  );
  const sources = await fetchTracksOf(
    network,
    read.flatMap(({ lineage }) => lineage.parents),
  );
  return read.map(({ track, lineage }) =>
    toPublicTrack(
      network,
      origin,
      track,
      lineage,
      lineage.parents.flatMap(({ id }) => sources.get(id)?.id ?? []),
    ),
  );
}
