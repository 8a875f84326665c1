import { evmAddress } from '@lens-protocol/client';
import { follow, unfollow } from '@lens-protocol/client/actions';
import { fetchFollowTerms, sameCharges } from '../account/follow-terms';
import { chainReader } from '../chain/client';
import { onChain } from '../chain/errors';
import { StemmaError } from '../errors';
import type { Address } from '../network/types';
import { graphAbi } from './abi';
import type { Actor } from './actor';
import type { Charge } from './rule-config';
import { settleWrite } from './settle';
import type { WriteOptions } from './transaction';

export function isFollowing({ network, profile }: Actor, target: Address): Promise<boolean> {
  const call = {
    address: network.lensGraph,
    abi: graphAbi,
    functionName: 'isFollowing',
    args: [profile.address, target],
  } as const;
  return onChain(chainReader(network).readContract(call));
}

/** Safe to repeat: it does nothing if the chain already says so. It pays only what `agreed` names. */
export async function setFollowing(
  actor: Actor,
  target: Address,
  wanted: boolean,
  { agreed = [], ...options }: WriteOptions & { agreed?: Charge[] } = {},
): Promise<void> {
  if ((await isFollowing(actor, target)) === wanted) return;
  const request = { account: evmAddress(target), graph: evmAddress(actor.network.lensGraph) };
  if (!wanted) return settleWrite(actor, () => unfollow(actor.lens, request), options);

  const { charges, summary } = await fetchFollowTerms(actor, target);
  if (!sameCharges(charges, agreed))
    throw new StemmaError('not-allowed', `The terms have changed, so nothing was paid. ${summary}`);
  await settleWrite(actor, () => follow(actor.lens, request), { ...options, pays: agreed });
}
