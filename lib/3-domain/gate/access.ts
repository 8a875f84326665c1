import type { Address } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { fetchProfile } from '../../2-clients/lens/accounts';
import { type LockName, locksOf } from '../track/gate-format';
import type { Track } from '../track/types';
import { type Checker, checkRule, listenerFor } from './check';
import type { Outcome } from './evaluate';

/** Whether a listener meets the rule of each of a gate's locks. */
export type Access = Partial<Record<LockName, Outcome>>;

/**
 * Predicts a listener's access.
 * What the keyholders should say. It needs no signature, since it is worked out from public facts and opens nothing.
 */
export async function previewAccess(
  checker: Checker,
  track: Track,
  account: Address,
  wallet: Address,
): Promise<Access> {
  const locks = locksOf(track.extras.gate);
  const listener =
    (await fetchProfile(checker.network, account)) &&
    (await listenerFor(checker, account, wallet).catch((error) => void checker.onFailure?.(error)));
  if (listener === null)
    throw new StemmaError('bad-input', 'account must be a Lens account that wallet owns or manages.');
  const outcomes = locks.map(async ([name, { rule }]) => [
    name,
    listener ? await checkRule(checker, track, rule, listener) : { verdict: 'unknown' },
  ]);
  return Object.fromEntries(await Promise.all(outcomes));
}
