import type { z } from 'zod';
import type { Network } from '../../1-base/network/types';
import { downloadUrl } from '../../1-base/network/uri';
import { encryptedFilesOf } from '../../3-domain/track/gate-format';
import type { Track } from '../../3-domain/track/types';
import { masterPath } from '../../3-domain/track/types';
import { fetchLineage, type Lineage } from '../../4-features/remix/lineage';
import { largestFirst } from '../../4-features/remix/payouts';
import { fetchTracksOf } from '../../4-features/remix/works';
import type { PublicTrackSchema } from './schemas';

export type PublicTrack = z.infer<typeof PublicTrackSchema>;

/** A track as the public API reports it, without the catalogue's counts. */
export function toPublicTrack(
  network: Network,
  origin: string,
  track: Track,
  { entry, standing: royaltyStatus }: Lineage,
  parents: string[],
): PublicTrack {
  const { extras } = track;
  const sale = track.sale?.paused || track.sale?.closed ? null : track.sale;
  const price = sale?.price;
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
    encryptedUrls: (gate ? encryptedFilesOf(gate) : []).flatMap(({ parts }) =>
      parts.flatMap((uri) => downloadUrl(network, uri) ?? []),
    ),
    genre: track.genre || null,
    tags: track.tags,
    bpm: extras.bpm ?? null,
    key: extras.key ?? null,
    isrc: extras.isrc ?? null,
    loudnessLufs: extras.loudness?.lufs ?? null,
    collects: track.collects,
    price: price
      ? { amount: price.amount, symbol: price.symbol, decimals: price.decimals, token: price.token }
      : null,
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
    paysSources: royaltyStatus === 'original' || !sale?.price ? null : royaltyStatus === 'pays',
    stems: (extras.stems ?? []).map(({ name, cid, size }) => ({ name, cid, size })),
    plays: null,
    remixes: null,
    committed: null,
  };
}

/** Tracks as the public API reports them, with their lineage read from the chain. */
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
