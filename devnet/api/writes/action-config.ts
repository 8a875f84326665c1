import { type Address, type Hex, isHash } from 'viem';
import { addresses } from '../../chain/addresses';
import { configureCollectCall, type KeyValue, postActionCall, type Terms } from '../../chain/post-calls';
import type { Call } from '../../chain/transactions';
import { type AmountInput, type Erc20Input, type PercentShare, toAmount, toBps, toShares } from '../amounts';
import type { Context, Optional } from '../context';
import { badInput } from '../errors';
import { requireGlobalGraph } from '../rules/input';

export interface RawKeyValue {
  key: Hex;
  data: Hex;
}

export interface CustomConfig {
  address: Address;
  params: { raw: RawKeyValue }[];
}

type PayToCollect = AmountInput & { recipients: PercentShare[] } & Optional<{
    amount: Erc20Input;
    referralShare: number;
  }>;

type CollectConfig = { isImmutable: boolean } & Optional<{
  payToCollect: PayToCollect;
  collectLimit: number;
  followerOnGraph: Optional<{ graph: Address }>;
  endsAt: Date;
}>;

export type ActionConfig = Optional<{ simpleCollect: CollectConfig; unknown: CustomConfig }>;

type PostOnFeed = { id: string | bigint; feed: Address };

type Payment = Pick<Terms, 'price' | 'recipients' | 'referralBps'> & { token?: Address };

const FREE: Payment = { price: 0n, recipients: [], referralBps: 0 };

/** The call that sets an action on a post, refusing what the contracts cannot express. */
export async function configureCall(
  context: Context,
  post: PostOnFeed,
  { simpleCollect, unknown }: ActionConfig,
): Promise<Call> {
  if (unknown) return customCall('configurePostAction', post, unknown);
  if (!simpleCollect) throw badInput('Name the action to configure.');
  const { payToCollect, collectLimit, followerOnGraph, endsAt, isImmutable } = simpleCollect;
  if ((collectLimit ?? 1) < 1) throw badInput('collectLimit must be at least 1.');
  if (endsAt && endsAt <= new Date()) throw badInput('endsAt must be in the future.');
  requireGlobalGraph(followerOnGraph?.graph ?? addresses.graph);
  const { token, ...payment } = payToCollect ? await toPayment(context, payToCollect) : FREE;
  const limits = {
    collectLimit: collectLimit ?? 0,
    endsAt: endsAt ? Math.floor(endsAt.getTime() / 1000) : 0,
  };
  const options = { token, followerOnGraph: followerOnGraph ? addresses.graph : undefined };
  return configureCollectCall(BigInt(post.id), { ...payment, ...limits, isImmutable }, options, post.feed);
}

export function customCall(
  functionName: Parameters<typeof postActionCall>[0],
  { id, feed }: PostOnFeed,
  { address, params }: CustomConfig,
): Call {
  return postActionCall(functionName, address, BigInt(id), toKeyValues(params.map(({ raw }) => raw)), feed);
}

export function toKeyValues(params: RawKeyValue[]): KeyValue[] {
  return params.map(({ key, data }) => {
    if (!isHash(key)) throw badInput(`The parameter key ${key} is not 32 bytes.`);
    return { key, value: data };
  });
}

async function toPayment(context: Context, payment: PayToCollect): Promise<Payment> {
  const { token, value } = await toAmount(context, payment, payment.amount);
  if (value === 0n) throw badInput('payToCollect needs a price above zero. Leave it out for a free collect.');
  const recipients = toShares(payment.recipients);
  const total = recipients.reduce((sum, { bps }) => sum + bps, 0);
  if (total !== 10_000) throw badInput(`The recipients' shares add up to ${total / 100}%, not 100%.`);
  return { token: token.address, price: value, recipients, referralBps: toBps(payment.referralShare ?? 0) };
}
