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
import type { Actor } from '../../2-clients/lens/actor';
import { ask } from '../../2-clients/lens/client';
import { settleWrite } from '../../2-clients/lens/settle';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { MOST_REPORT_TEXT } from './reasons';
import { loadRelation } from './viewer';

export async function setMuted(actor: Actor, account: Address, on: boolean): Promise<void> {
  await ask((on ? muteAccount : unmuteAccount)(actor.lens, { account: evmAddress(account) }));
}

export async function setBlocked(
  actor: Actor,
  account: Address,
  on: boolean,
  options?: WriteOptions,
): Promise<void> {
  if ((await loadRelation(actor, account))?.blocked === on) return;
  const request = { account: evmAddress(account) };
  if (on) await settleWrite(actor, () => blockAccount(actor.lens, request), options);
  else await settleWrite(actor, () => unblockAccount(actor.lens, request), options);
}

/** For the author of the post that the reply answers. */
export async function setReplyHidden(actor: Actor, id: string, on: boolean): Promise<void> {
  await ask((on ? hideReply : unhideReply)(actor.lens, { post: postId(id) }));
}

export type ReportTarget = { post: string } | { account: Address };

/** `reason` is a key of `POST_REASONS` or `ACCOUNT_REASONS`. */
export async function report(
  actor: Actor,
  target: ReportTarget,
  reason: string,
  details: string,
): Promise<void> {
  const problem = textProblem('A report', details, MOST_REPORT_TEXT);
  if (problem) throw new StemmaError('bad-input', problem);
  const why = { reason: reason as never, additionalComment: details.trim() || undefined };
  await ask(
    'post' in target
      ? reportPost(actor.lens, { ...why, post: postId(target.post) })
      : reportAccount(actor.lens, { ...why, account: evmAddress(target.account) }),
  );
}
