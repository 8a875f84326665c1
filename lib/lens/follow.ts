import { evmAddress } from '@lens-protocol/client';
import { follow, unfollow } from '@lens-protocol/client/actions';
import { parseAbi } from 'viem';
import { chainReader } from '../chain/client';
import { onChain } from '../chain/errors';
import { confirm } from '../chain/send-once';
import type { Address } from '../network/types';
import type { Actor } from './actor';
import { ask } from './client';
import { submit, type WriteOptions } from './transaction';

export const graphAbi = parseAbi([
  'function isFollowing(address follower, address target) view returns (bool)',
]);

export function isFollowing({ network, profile }: Actor, target: Address): Promise<boolean> {
  const call = {
    address: network.lensGraph,
    abi: graphAbi,
    functionName: 'isFollowing',
    args: [profile.address, target],
  } as const;
  return onChain(chainReader(network).readContract(call));
}

/** Safe to repeat: it does nothing if the chain already says so. */
export async function setFollowing(
  actor: Actor,
  target: Address,
  wanted: boolean,
  options: WriteOptions = {},
): Promise<void> {
  if ((await isFollowing(actor, target)) === wanted) return;
  const request = { account: evmAddress(target), graph: evmAddress(actor.network.lensGraph) };
  const hash = wanted
    ? await submit(actor, await ask(follow(actor.lens, request)), options)
    : await submit(actor, await ask(unfollow(actor.lens, request)), options);
  await confirm(actor.network, hash);
}
