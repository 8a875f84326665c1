import type { Address } from 'viem';
import type { Share, Terms } from '../../chain/post-calls';
import type { Optional } from '../context';
import { allowOnly, badInput, notBuilt } from '../errors';

export interface PercentShare {
  address: Address;
  percent: number;
}

type PayToCollect = { recipients: PercentShare[] } & Optional<{ native: bigint; referralShare: number }>;

type CollectConfig = { isImmutable: boolean } & Optional<{
  payToCollect: PayToCollect;
  collectLimit: number;
  endsAt: Date;
}>;

export type ActionConfig = Optional<{ simpleCollect: CollectConfig }>;

/** Turns the API's percentages and dates into the contract's terms, refusing what they cannot express. */
export function toTerms({ simpleCollect: config }: ActionConfig): Terms {
  if (!config) throw notBuilt('A custom post action');
  allowOnly('simpleCollect', config, ['payToCollect', 'collectLimit', 'endsAt', 'isImmutable']);
  const { payToCollect, collectLimit, endsAt, isImmutable } = config;
  if ((collectLimit ?? 1) < 1) throw badInput('collectLimit must be at least 1.');
  if (endsAt && endsAt <= new Date()) throw badInput('endsAt must be in the future.');
  return {
    ...(payToCollect ? toPayment(payToCollect) : { price: 0n, recipients: [], referralBps: 0 }),
    collectLimit: collectLimit ?? 0,
    endsAt: endsAt ? Math.floor(endsAt.getTime() / 1000) : 0,
    isImmutable,
  };
}

export function toShares(shares: PercentShare[]): Share[] {
  return shares.map(({ address, percent }) => {
    if (percent === 0) throw badInput(`The share of ${address} must be above zero.`);
    return { recipient: address, bps: toBps(percent) };
  });
}

function toPayment(payment: PayToCollect): Pick<Terms, 'price' | 'recipients' | 'referralBps'> {
  allowOnly('payToCollect', payment, ['native', 'recipients', 'referralShare']);
  if (!payment.native)
    throw badInput('payToCollect needs a price above zero. Leave it out for a free collect.');
  const recipients = toShares(payment.recipients);
  const total = recipients.reduce((sum, { bps }) => sum + bps, 0);
  if (total !== 10_000) throw badInput(`The recipients' shares add up to ${total / 100}%, not 100%.`);
  return { price: payment.native, recipients, referralBps: toBps(payment.referralShare ?? 0) };
}

function toBps(percent: number): number {
  const bps = Math.round(percent * 100);
  if (bps < 0 || bps > 10_000 || Math.abs(bps - percent * 100) > 1e-6) {
    throw badInput(`${percent} is not a percentage from 0 to 100 with at most two decimals.`);
  }
  return bps;
}
