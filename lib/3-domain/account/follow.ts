import type { Address } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { chainReader } from '../../2-clients/chain/client';
import { withChainErrors } from '../../2-clients/chain/errors';
import { graphAbi } from '../../2-clients/lens/abi';
import type { Actor } from '../../2-clients/lens/actor';
import { submitFollow } from '../../2-clients/lens/follows';
import type { Charge } from '../../2-clients/lens/rule-config';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { fetchFollowTerms, sameCharges } from './follow-terms';

export function isFollowing({ network, profile }: Actor, target: Address): Promise<boolean> {
  const call = {
    address: network.lensGraph,
    abi: graphAbi,
    functionName: 'isFollowing',
    args: [profile.address, target],
  } as const;
  return withChainErrors(chainReader(network).readContract(call));
}

/**
 * Follows or unfollows an account.
 * Safe to repeat: it does nothing if the chain already says so. It pays only what `agreed` names.
 */
export async function setFollowing(
  actor: Actor,
  target: Address,
  wanted: boolean,
  { agreed = [], ...options }: WriteOptions & { agreed?: Charge[] } = {},
): Promise<void> {
  if ((await isFollowing(actor, target)) === wanted) return;
  if (!wanted) return submitFollow(actor, target, false, options);

  const { charges, summary } = await fetchFollowTerms(actor, target);
  if (!sameCharges(charges, agreed))
    throw new StemmaError('not-allowed', `The terms have changed, so nothing was paid. ${summary}`);
  await submitFollow(actor, target, true, { ...options, pays: agreed });
}
