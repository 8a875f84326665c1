import { evmAddress, postId } from '@lens-protocol/client';
import {
  blockAccount,
  hideReply,
  muteAccount,
  reportAccount,
  reportPost,
  unblockAccount,
  unhideReply,
  unmuteAccount,
} from '@lens-protocol/client/actions';
import type { Address } from '../../1-base/network/types';
import { textProblem } from '../../1-base/text/limit';
import { StemmaError } from '../../1-base/util/errors';
import type { Actor } from './actor';
import { unwrap } from './client';
import { MAX_REPORT_LENGTH } from './report-reasons';
import { submitIdempotent } from './submit-idempotent';
import type { WriteOptions } from './transaction';
import { loadRelation } from './viewer-state';

export async function setMuted(actor: Actor, account: Address, on: boolean): Promise<void> {
  await unwrap((on ? muteAccount : unmuteAccount)(actor.lens, { account: evmAddress(account) }));
}

export async function setBlocked(
  actor: Actor,
  account: Address,
  on: boolean,
  options?: WriteOptions,
): Promise<void> {
  if ((await loadRelation(actor, account))?.blocked === on) return;
  const request = { account: evmAddress(account) };
  if (on) await submitIdempotent(actor, () => blockAccount(actor.lens, request), options);
  else await submitIdempotent(actor, () => unblockAccount(actor.lens, request), options);
}

/** Hides or shows a reply. Only the author of the post that it answers may. */
export async function setReplyHidden(actor: Actor, id: string, on: boolean): Promise<void> {
  await unwrap((on ? hideReply : unhideReply)(actor.lens, { post: postId(id) }));
}

export type ReportTarget = { post: string } | { account: Address };

/** Reports a post or an account to Lens. `reason` is a key of `POST_REASONS` or `ACCOUNT_REASONS`. */
export async function report(
  actor: Actor,
  target: ReportTarget,
  reason: string,
  details: string,
): Promise<void> {
  const problem = textProblem('A report', details, MAX_REPORT_LENGTH);
  if (problem) throw new StemmaError('bad-input', problem);
  const why = { reason: reason as never, additionalComment: details.trim() || undefined };
  await unwrap(
    'post' in target
      ? reportPost(actor.lens, { ...why, post: postId(target.post) })
      : reportAccount(actor.lens, { ...why, account: evmAddress(target.account) }),
  );
}
