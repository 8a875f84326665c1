import { type ExecutePostActionRequest, postId } from '@lens-protocol/client';
import { executePostAction } from '@lens-protocol/client/actions';
import { parseAbiItem } from 'viem';
import type { Address, Hash } from '../../1-base/network/types';
import { exclusively } from '../../1-base/util/exclusive';
import { chainReader } from '../chain/client';
import { attemptSlot } from '../wallet/attempt-store';
import { type Outcome, sendRepeatable, type Tracking } from '../wallet/send-once';
import type { Actor } from './actor';
import { ask } from './client';
import { type SubmitOptions, submit, type WriteOptions } from './transaction';

/** Lens's action hub emits this after an action has run. */
export const actionExecuted = parseAbiItem(
  'event Lens_ActionHub_PostAction_Executed(address indexed action, address indexed msgSender, address feed, uint256 indexed postId, address postAuthor, address source, (bytes32 key, bytes value)[] params, bytes returnData)',
);

/** An action's contract, on a post whose id is in decimal. */
export type ActionTarget = { action: Address; post: string };

const nameOf = ({ profile }: Actor, { action, post }: ActionTarget): string =>
  `action.${profile.address}.${action.toLowerCase()}.${post}`;

/** Whether an execution may have been sent from this device, and its outcome is not yet known. */
export const isExecutionInFlight = (actor: Actor, target: ActionTarget): boolean =>
  attemptSlot(actor.store, nameOf(actor, target)).read() !== undefined;

/** Has Lens's API build an execution, and sends it. */
export async function sendAction(
  actor: Actor,
  post: string,
  action: ExecutePostActionRequest['action'],
  options: SubmitOptions,
): Promise<Hash> {
  return submit(actor, () => ask(executePostAction(actor.lens, { post: postId(post), action })), options);
}

/** Executes an action with `send`, unless an unfinished earlier try turns out to have gone through. */
export function executeOnce(
  actor: Actor,
  target: ActionTarget,
  send: (tracking: Tracking) => Promise<Hash>,
  { onWait }: WriteOptions = {},
): Promise<Outcome> {
  const { network, profile } = actor;
  const name = nameOf(actor, target);
  return exclusively(name, () =>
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
