import { type CreatePostRequest, dateTime, evmAddress } from '@lens-protocol/client';
import { type Asset, nativeAsset } from '../../1-base/money/asset';
import type { Payout } from '../../1-base/money/split';
import { StemmaError } from '../../1-base/util/errors';
import type { Actor } from './actor';
import { lensAmount } from './amount';

/** How a post may be collected. */
export type SaleTerms = {
  /** In the asset's smallest unit; 0 is free. */
  price: bigint;
  locked: boolean;
  /** By default the author gets it all. */
  payouts?: Payout[];
  /** By default the native coin, which Hey cannot pay. The form passes the wrapped one. */
  asset?: Asset;
  limit?: number;
  /** An ISO time. */
  endsAt?: string;
  followersOnly?: boolean;
  referralBps?: number;
};

type ActionConfig = NonNullable<CreatePostRequest['actions']>[number];

/** Lens takes shares as floats, and 0.29 × 100 is just under 29. The next float up survives truncating and rounding alike. */
function toPercent(bps: number): number {
  const percent = bps / 100;
  return percent * 100 < bps ? percent * (1 + Number.EPSILON) : percent;
}

/** Lens's collect action config for a sale's terms. */
export function collectAction({ network, profile }: Actor, terms: SaleTerms): ActionConfig {
  const { price, endsAt, referralBps, asset = nativeAsset(network) } = terms;
  const { payouts = [{ address: profile.address, bps: 10_000 }] } = terms;
  if (endsAt && Date.parse(endsAt) <= Date.now())
    throw new StemmaError('bad-input', 'The sale’s end time has passed. Choose a later one, or none.');
  const payToCollect = {
    ...lensAmount(asset, price),
    recipients: payouts.map(({ address, bps }) => ({
      address: evmAddress(address),
      percent: toPercent(bps),
    })),
    referralShare: referralBps ? toPercent(referralBps) : undefined,
  };
  return {
    simpleCollect: {
      isImmutable: terms.locked,
      payToCollect: price > 0n ? payToCollect : undefined,
      collectLimit: terms.limit,
      endsAt: endsAt ? dateTime(endsAt) : undefined,
      followerOnGraph: terms.followersOnly ? { graph: evmAddress(network.lensGraph) } : undefined,
    },
  };
}
