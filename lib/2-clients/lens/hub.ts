import type { Address, Hash } from '../../1-base/network/types';
import { withLock } from '../../1-base/util/lock';
import { chainReader } from '../chain/client';
import { attemptSlot } from '../wallet/attempt-store';
import { type Outcome, sendRepeatable, type Tracking } from '../wallet/send-once';
import { actionExecuted } from './abi';
import type { Actor } from './actor';
import type { WriteOptions } from './transaction';

/** An action's contract, on a post whose id is in decimal. */
export type ActionTarget = { action: Address; post: string };

const nameOf = ({ profile }: Actor, { action, post }: ActionTarget): string =>
  `action.${profile.address}.${action.toLowerCase()}.${post}`;

/** Whether an execution may have been sent from this device, and its outcome is not yet known. */
export const isExecutionInFlight = (actor: Actor, target: ActionTarget): boolean =>
  attemptSlot(actor.store, nameOf(actor, target)).read() !== undefined;

/** Executes an action with `send`, unless an unfinished earlier try turns out to have gone through. */
export function executeOnce(
  actor: Actor,
  target: ActionTarget,
  send: (tracking: Tracking) => Promise<Hash>,
  { onWait }: WriteOptions = {},
): Promise<Outcome> {
  const { network, profile } = actor;
  const name = nameOf(actor, target);
  return withLock(name, () =>
    sendRepeatable(actor, attemptSlot(actor.store, name), {
      async findOnChain(range) {
        const logs = await chainReader(network).getLogs({
          address: network.lensActions.hub,
          event: actionExecuted,
          args: { action: target.action, msgSender: profile.address, postId: BigInt(target.post) },
          ...range,
        });
        return logs[0]?.transactionHash;
      },
      send,
      onWait,
    }),
  );
}
