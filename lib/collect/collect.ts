import { PaymentSource, postId } from '@lens-protocol/client';
import { executePostAction } from '@lens-protocol/client/actions';
import { erc721Abi, zeroAddress } from 'viem';
import { attemptSlot } from '../chain/attempt-store';
import { chainReader } from '../chain/client';
import { sendOnce } from '../chain/send-once';
import { StemmaError } from '../errors';
import { exclusively } from '../exclusive';
import type { Actor } from '../lens/actor';
import { ask } from '../lens/client';
import { awaitIndexed, submit, type WriteOptions } from '../lens/transaction';
import type { Price } from '../track/types';
import { quoteCollect } from './quote';

const samePrice = (a: Price | null, b: Price | null): boolean =>
  a?.amount === b?.amount && a?.token === b?.token;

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
  return exclusively(name, async () => {
    const slot = attemptSlot(actor.store, name);
    const quote = await quoteCollect(actor, trackId);
    if (quote.held > held && !slot.read()?.hash) return slot.write(undefined);

    const hash = await sendOnce(network, slot, {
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
      async send(onHash) {
        if (quote.obstacle) throw quote.obstacle;
        if (!samePrice(quote.sale.price, agreed)) {
          throw new StemmaError(
            'rejected-by-lens',
            'The price has changed, so nothing was paid. Check the new price and collect again.',
          );
        }
        const paymentSource = quote.payer === 'wallet' ? PaymentSource.Signer : PaymentSource.Account;
        const action = { simpleCollect: { selected: true as const, paymentSource } };
        const result = await ask(executePostAction(actor.lens, { post: postId(trackId), action }));
        return submit(actor, result, { ...options, onHash });
      },
    });
    await awaitIndexed(network, hash, async () => true, options);
    slot.write(undefined);
  });
}
