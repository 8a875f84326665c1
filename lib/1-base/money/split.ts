import type { Address } from '../network/types';

/** A recipient and their share, in basis points. */
export type Payout = { address: Address; bps: number };

const LENS_FEE_BPS = 150n;
const WHOLE_BPS = 10_000n;

const lensFeeOn = (price: bigint): bigint => (price * LENS_FEE_BPS) / WHOLE_BPS;

/** What a sole recipient gets from one sale. */
export const authorShare = (price: bigint): bigint => price - lensFeeOn(price);

/** Who gets what from one sale, rounding down at each step as Lens's collect action does. Pass `referralBps` if it has a referrer. */
export function splitSale(
  price: bigint,
  payouts: Payout[],
  referralBps = 0,
): { lensFee: bigint; referral: bigint; shares: { address: Address; amount: bigint }[] } {
  const lensFee = lensFeeOn(price);
  const referral = ((price - lensFee) * BigInt(referralBps)) / WHOLE_BPS;
  const shares = payouts.map(({ address, bps }) => ({
    address,
    amount: ((price - lensFee - referral) * BigInt(bps)) / WHOLE_BPS,
  }));
  return { lensFee, referral, shares };
}
