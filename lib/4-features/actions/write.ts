import { sameAddress } from '../../1-base/network/address';
import type { Hash, Network } from '../../1-base/network/types';
import { bounded } from '../../1-base/text/format';
import { hasCode, StemmaError } from '../../1-base/util/errors';
import { requireContract } from '../../2-clients/chain/tokens';
import type { Actor } from '../../2-clients/lens/actor';
import { type ActionCall, configureAction, submitCustomAction } from '../../2-clients/lens/custom-actions';
import { executeOnce } from '../../2-clients/lens/hub';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import type { Outcome, Tracking } from '../../2-clients/wallet/send-once';
import { type CustomAction, fetchKnownActions, toAction } from './read';

/** Brings forward the contract's own sentence, where Lens quotes one. */
function inItsOwnWords(error: unknown): never {
  const said = hasCode(error, 'rejected-by-lens') && /\bError\((.+)\)/s.exec(error.message)?.[1];
  if (!said) throw error;
  throw new StemmaError(
    'rejected-by-lens',
    `The action refused: “${bounded(said, 300)}”. Nothing was changed.`,
    { cause: error },
  );
}

/** The action at a pasted address. Throws a sentence if there is none. */
export async function findAction(network: Network, typed: string): Promise<CustomAction> {
  const address = await requireContract(network, typed);
  if (Object.values(network.lensActions).some((own) => sameAddress(own, address)))
    throw new StemmaError(
      'bad-input',
      'This is one of Lens’s own contracts. Collecting and tips need no custom action.',
    );
  return (
    (await fetchKnownActions(network)).find((action) => sameAddress(action.address, address)) ??
    toAction(address, null)
  );
}

/** Attaches an action to the author's post, or changes its settings. The post is not edited, so a locked sale goes on. */
export async function attachAction(
  actor: Actor,
  call: ActionCall,
  options: WriteOptions = {},
): Promise<void> {
  await configureAction(actor, call, options).catch(inItsOwnWords);
}

/** Executes a custom action on a post. A retry does not send it twice. */
export function runAction(actor: Actor, call: ActionCall, options: WriteOptions = {}): Promise<Outcome> {
  const send = (tracking: Tracking): Promise<Hash> =>
    submitCustomAction(actor, call, { ...options, ...tracking });
  return executeOnce(actor, call, send, options).catch(inItsOwnWords);
}
