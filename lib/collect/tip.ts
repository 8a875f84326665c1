import type { Outcome } from '../chain/send-once';
import { StemmaError } from '../errors';
import { fetchMeans, paymentSourceOf, planPayment } from '../funds/payment';
import type { Actor } from '../lens/actor';
import { type ActionTarget, executeAction, isExecutionInFlight } from '../lens/hub';
import type { WriteOptions } from '../lens/transaction';
import type { Asset } from '../money/asset';
import { lensAmount } from '../money/lens-amount';

export type Tip = { asset: Asset; amount: bigint };

const tipping = ({ network }: Actor, post: string): ActionTarget => ({
  action: network.lensActions.tipping,
  post,
});

export const isTipInFlight = (actor: Actor, postId: string): boolean =>
  isExecutionInFlight(actor, tipping(actor, postId));

/** Tips a post's author. If an unfinished earlier tip went through, this pays nothing and says `earlier`. */
export async function sendTip(
  actor: Actor,
  postId: string,
  { asset, amount }: Tip,
  options: WriteOptions = {},
): Promise<Outcome> {
  if (amount <= 0n) throw new StemmaError('bad-input', 'Type an amount above zero.');
  return executeAction(
    actor,
    tipping(actor, postId),
    async () => {
      const payment = planPayment(actor.network, asset, amount, await fetchMeans(actor, asset));
      if (payment.obstacle) throw payment.obstacle;
      return { tipping: { ...lensAmount(asset, amount), paymentSource: paymentSourceOf(payment) } };
    },
    options,
  );
}
