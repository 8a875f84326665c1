import { bigDecimal, evmAddress, isTransactionRequest, PaymentSource, postId } from '@lens-protocol/client';
import {
  deposit,
  executePostAction,
  prepareSignerErc20Approval,
  unwrapTokens,
  withdraw,
  wrapTokens,
} from '@lens-protocol/client/actions';
import { formatEther, formatUnits } from 'viem';
import type { Asset, Price } from '../../1-base/money/asset';
import type { Address, Hash } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import type { Actor } from './actor';
import { isCollectAt } from './agreed-price';
import { lensAmount } from './amount';
import { unwrap } from './client';
import type { Charge } from './rule-config';
import { type SubmitOptions, submit, type WriteOptions } from './transaction';

/** The two places where someone's money is: their Lens account, and the wallet that signs for it. */
export type Payer = 'account' | 'wallet';

/** Thrown when a collect's price is no longer the one that the fan agreed to. */
export class PriceChanged extends StemmaError {
  constructor() {
    super(
      'rejected-by-lens',
      'The price has changed, so nothing was paid. Check the new price and collect again.',
    );
  }
}

const SOURCES = { wallet: PaymentSource.Signer, account: PaymentSource.Account };

/** Has Lens's API build a collect, and sends it. One that is not at `price` never reaches the wallet. */
export function submitCollect(
  actor: Actor,
  { post, price, payer, referrer }: { post: string; price: Price | null; payer?: Payer; referrer?: Address },
  options: SubmitOptions,
): Promise<Hash> {
  const referrals = referrer && [{ address: evmAddress(referrer), percent: 100 }];
  const action = {
    simpleCollect: { selected: true as const, paymentSource: payer && SOURCES[payer], referrals },
  };
  const build = async () => {
    const result = await unwrap(executePostAction(actor.lens, { post: postId(post), action }));
    const buyer = { network: actor.network, account: actor.profile.address };
    if (isTransactionRequest(result) && !isCollectAt(buyer, result.raw, post, price))
      throw new PriceChanged();
    return result;
  };
  return submit(actor, build, options);
}

export function submitTip(
  actor: Actor,
  post: string,
  { asset, amount }: Charge,
  payer: Payer,
  options: SubmitOptions,
): Promise<Hash> {
  const action = { tipping: { ...lensAmount(asset, amount), paymentSource: SOURCES[payer] } };
  return submit(actor, () => unwrap(executePostAction(actor.lens, { post: postId(post), action })), options);
}

export type MoveKind = 'deposit' | 'withdraw' | 'wrap' | 'unwrap';

/**
 * A deposit, withdrawal, wrap or unwrap.
 * `asset` is what goes in: the native coin for `wrap`, and the wrapped one for `unwrap`.
 */
export type Move = { kind: MoveKind; asset: Asset; amount: bigint };

/** Has Lens’s API build a deposit, withdrawal, wrap or unwrap, and sends it. */
export async function sendMove(
  actor: Actor,
  { kind, asset, amount }: Move,
  options: SubmitOptions,
): Promise<Hash> {
  const { lens } = actor;
  const build = async () =>
    kind === 'deposit' || kind === 'withdraw'
      ? unwrap((kind === 'deposit' ? deposit : withdraw)(lens, lensAmount(asset, amount)))
      : unwrap(
          (kind === 'wrap' ? wrapTokens : unwrapTokens)(lens, { amount: bigDecimal(formatEther(amount)) }),
        );
  return submit(actor, build, options);
}

/** Lets the Lens account take this much of a token from the wallet, and no more. */
export async function approveSpending(
  actor: Actor,
  { token, decimals }: Asset,
  amount: bigint,
  options: WriteOptions = {},
): Promise<void> {
  if (!token) return;
  const exact = { currency: evmAddress(token), value: bigDecimal(formatUnits(amount, decimals)) };
  await submit(actor, () => unwrap(prepareSignerErc20Approval(actor.lens, { approval: { exact } })), options);
}
