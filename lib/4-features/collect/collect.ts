import { erc721Abi, zeroAddress } from 'viem';
import type { Price } from '../../1-base/money/asset';
import type { Hash } from '../../1-base/network/types';
import { hasCode } from '../../1-base/util/errors';
import { withLock } from '../../1-base/util/lock';
import { chainReader } from '../../2-clients/chain/client';
import type { Actor } from '../../2-clients/lens/actor';
import { samePrice } from '../../2-clients/lens/agreed-price';
import { type Payer, PriceChanged, submitCollect } from '../../2-clients/lens/payments';
import { awaitIndexed, type WriteOptions } from '../../2-clients/lens/transaction';
import { attemptSlot } from '../../2-clients/wallet/attempt-store';
import { sendOnce } from '../../2-clients/wallet/send-once';
import { type PayOptions, pay } from './pay';
import { type Quote, quoteCollect } from './quote';

/** A fan who loses the race for the last copy, or to the clock, hears that rather than a revert. */
async function explained(actor: Actor, trackId: string, error: unknown): Promise<unknown> {
  if (!hasCode(error, 'reverted', 'rejected-by-lens', 'unexpected')) return error;
  const quote = await quoteCollect(actor, trackId).catch(() => undefined);
  return quote?.isOver && quote.held === 0n ? quote.obstacle : error;
}

function sendCollect(actor: Actor, quote: Quote, options: PayOptions): Promise<Hash> {
  const { network } = actor;
  const { price, feed } = quote.sale;
  const referrer = quote.referral?.profile.address;
  const throughLens = (payer?: Payer): Promise<Hash> =>
    submitCollect(actor, { post: quote.postId, price, payer, referrer }, options);
  if (!price) return throughLens();
  const purchase = {
    action: network.lensActions.collect,
    feed,
    post: quote.postId,
    asset: price,
    amount: BigInt(price.amount),
    referrer,
  };
  return pay(actor, purchase, quote, throughLens, options);
}

/**
 * Collects a track at the price the fan agreed to. Lens would sell the same account a second copy;
 * this buys only while the account holds no more than `held`, which makes a double click or a retry safe.
 * Renewing a membership passes the number that the fan held when they chose to renew.
 */
export function collectTrack(
  actor: Actor,
  trackId: string,
  agreed: Price | null,
  { held = 0n, ...options }: WriteOptions & { held?: bigint } = {},
): Promise<void> {
  const { network, profile } = actor;
  const name = `collect.${profile.address}.${trackId}`;
  return withLock(name, async () => {
    const slot = attemptSlot(actor.store, name);
    const quote = await quoteCollect(actor, trackId);
    if (quote.held > held && !slot.read()?.hash) return slot.write(undefined);

    const hash = await sendOnce(actor, slot, {
      onWait: options.onWait,
      async findOnChain(range) {
        const mints = await chainReader(network).getContractEvents({
          address: quote.sale.nft,
          abi: erc721Abi,
          eventName: 'Transfer',
          args: { from: zeroAddress, to: profile.address },
          ...range,
        });
        return mints[0]?.transactionHash;
      },
      async send({ onHash, onRelay }) {
        if (!quote.isOver && !samePrice(quote.sale.price, agreed)) throw new PriceChanged();
        if (quote.obstacle) throw quote.obstacle;
        // Lens relays only what is free.
        return sendCollect(actor, quote, { ...options, onHash, ...(!agreed && { onRelay }) });
      },
    }).catch(async (error) => {
      throw await explained(actor, trackId, error);
    });
    await awaitIndexed(network, hash, async () => true, options);
    slot.write(undefined);
  });
}
