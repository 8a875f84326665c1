import { postId } from '@lens-protocol/client';
import { disablePostAction, enablePostAction } from '@lens-protocol/client/actions';
import { StemmaError } from '../../1-base/util/errors';
import { chainReader } from '../chain/client';
import { withChainErrors } from '../chain/errors';
import type { Actor } from './actor';
import { fetchPost } from './posts';
import { readSaleState } from './sale-state';
import { submitIdempotent } from './submit-idempotent';
import type { WriteOptions } from './transaction';

/** Pauses or resumes a sale, locked or not. Safe to repeat: it does nothing if the chain already says so. */
export async function setSalePaused(
  actor: Actor,
  id: string,
  paused: boolean,
  options: WriteOptions = {},
): Promise<void> {
  const { network, lens } = actor;
  const post = await fetchPost(network, { id });
  const sale =
    post && (await withChainErrors(readSaleState(chainReader(network), network, post.feed.address, post.id)));
  if (!sale) throw new StemmaError('bad-input', 'This post has no sale, or has been deleted.');
  if (sale.isDisabled === paused) return;
  const request = { post: postId(post.id), action: { simpleCollect: true as const } };
  if (paused) await submitIdempotent(actor, () => disablePostAction(lens, request), options);
  else await submitIdempotent(actor, () => enablePostAction(lens, request), options);
}
