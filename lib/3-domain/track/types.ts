import type { Price } from '../../1-base/money/asset';
import type { Payout } from '../../1-base/money/split';
import type { Address } from '../../1-base/network/types';
import type { Profile } from '../../2-clients/lens/profile';
import type { Extras } from './extras';
import type { Warning } from './warning';

/** A post's collect action. */
export type Sale = {
  price: Price | null;
  payouts: Payout[];
  limit: number | null;
  endsAt: string | null;
  followersOnly: boolean;
  /** The graph in which a collector must follow the author. */
  followerGraph: Address | null;
  /** What a referrer gets of the price after Lens's fee, before the payouts. */
  referralBps: number;
  /** Lens calls this immutable: the terms are fixed. The post can still be edited. */
  locked: boolean;
  /** Switched off by its author for now. */
  paused: boolean;
  /** Switched off by its author for good. */
  closed: boolean;
  /** The post's feed. With the post's id, it names the sale on chain. */
  feed: Address;
  /** As Lens's index has it. Payments and gates use `readSaleState`. */
  nft: Address;
};

export const hasEnded = ({ closed, endsAt }: Sale): boolean =>
  closed || (endsAt !== null && Date.parse(endsAt) <= Date.now());

/** Whether a sale is paused or has ended. */
export const isStopped = (sale: Sale): boolean => sale.paused || hasEnded(sale);

/** How many copies are still for sale. Null for an open edition. */
export const editionsLeft = ({ limit }: Sale, collects: number): number | null =>
  limit === null ? null : Math.max(0, limit - collects);

/** An audio post on Lens, as the app reads it. */
export type Track = {
  /** The Lens post id. */
  id: string;
  metadataId: string;
  contentUri: string;
  author: Profile;
  publishedAt: string;
  title: string;
  artist: string;
  description: string;
  genre: string;
  label: string;
  licence: string;
  tags: string[];
  warning: Warning | null;
  streamUrl: string;
  coverUrl: string | null;
  /** The same two as the metadata names them, which is what an edit writes back. */
  streamUri: string;
  coverUri: string | null;
  lyricsUri: string | null;
  /** 0 when the post does not say. */
  durationSeconds: number;
  collects: number;
  sale: Sale | null;
  /** The contracts of its custom actions. */
  actions: Address[];
  extras: Extras;
  /** Set when another app's edit dropped Stemma's data, and this is the last committed version. */
  overwritten?: { text: string };
};

export const TEXT_LIMITS = {
  title: 200,
  artist: 200,
  label: 200,
  genre: 60,
  description: 5000,
  lyrics: 50_000,
} as const;

export const trackPath = ({ id }: { id: string }): string => `/track/${id}`;

/** The id in a pasted link to a post, or the text itself. */
export const postIdIn = (typed: string): string =>
  typed
    .trim()
    .replace(/[?#].*/, '')
    .replace(/\/(edit)?$/, '')
    .split('/')
    .at(-1) ?? '';

export const MAX_STEMS = 24;

export const KINDS = { song: 'Song', stem: 'Stem', 'one-shot': 'One-shot' } as const;
export type Kind = keyof typeof KINDS;

/** What to call a track above its title. */
export const kindName = ({ extras }: Track): string =>
  extras.kind && extras.kind !== 'song' ? KINDS[extras.kind] : extras.parents?.length ? 'Remix' : 'Track';

export const masterPath = ({ id }: Track): string => `/api/tracks/${id}/master`;
