import type { Asset } from '../../1-base/money/asset';
import type { Address, Hash } from '../../1-base/network/types';

/** The kinds of income, with their labels. */
export const SOURCES = {
  sales: 'Sales',
  royalties: 'Remix royalties',
  referrals: 'Referrals',
  tips: 'Tips',
  follows: 'Paid follows',
  actions: 'Custom actions',
} as const;

export type Source = keyof typeof SOURCES;

/** `path` is null for a post that has no page here: a deleted one, or one that is not a track. */
export type EarningPost = { id: string; title: string; path: string | null };

/** Money that reached a Lens account for one reason, in one transaction. */
export type Earning = {
  /** Milliseconds, from the block. */
  at: number;
  source: Source;
  /** Null for a paid follow. */
  post: EarningPost | null;
  asset: Asset;
  amount: bigint;
  payer: Address;
  transaction: Hash;
};
