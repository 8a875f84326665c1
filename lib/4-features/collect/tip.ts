import type { Asset } from '../../1-base/money/asset';
import { StemmaError } from '../../1-base/util/errors';
import { fetchSpendableFunds, planPayment } from '../../2-clients/funds/payment';
import type { Actor } from '../../2-clients/lens/actor';
import { type ActionTarget, executeOnce, isExecutionInFlight } from '../../2-clients/lens/hub';
import { submitTip } from '../../2-clients/lens/payments';
import { fetchPost } from '../../2-clients/lens/posts';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import type { Outcome } from '../../2-clients/wallet/send-once';
import { pay } from './pay';

export type Tip = { asset: Asset; amount: bigint };

const tipping = ({ network }: Actor, post: string): ActionTarget => ({
  action: network.lensActions.tipping,
  post,
});

/** Whether an earlier tip on this post was sent and its outcome is not yet known. */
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
  const target = tipping(actor, postId);
  return executeOnce(actor, target, async ({ onHash }) => {
    const [spendable, post] = await Promise.all([
      fetchSpendableFunds(actor, asset),
      fetchPost(actor.network, { id: postId }),
    ]);
    if (!post) throw new StemmaError('rejected-by-lens', 'This post is gone, so nothing was paid.');
    const payment = planPayment(actor.network, asset, amount, spendable);
    if (payment.obstacle) throw payment.obstacle;
    const sending = { ...options, onHash };
    return pay(
      actor,
      { ...target, feed: post.feed.address, asset, amount },
      payment,
      (payer) => submitTip(actor, postId, { asset, amount }, payer, sending),
      sending,
    );
  });
}
