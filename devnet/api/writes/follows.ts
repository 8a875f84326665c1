import { type Address, encodeFunctionData } from 'viem';
import { addresses } from '../../chain/addresses';
import { Graph } from '../../contracts/artifacts.generated';
import { type Context, type Operations, requireAccount } from '../context';
import { allowOnly, notBuilt } from '../errors';
import { followRefusal } from '../resolvers/follows';
import { submit, throughAccount } from './submit';

function change(functionName: 'follow' | 'unfollow', relayedAs: string) {
  return async (request: { account: Address; graph: Address }, context: Context): Promise<object> => {
    const session = requireAccount(context);
    allowOnly(functionName, request, ['account', 'graph']);
    if (request.graph !== addresses.graph) throw notBuilt('A graph other than the global one');
    const refusal = await followRefusal(context, session.account, request.account, functionName === 'follow');
    if (refusal) return refusal;
    const data = encodeFunctionData({ abi: Graph.abi, functionName, args: [request.account] });
    return submit(context, session, {
      ...throughAccount(session.account, [{ to: addresses.graph, data }]),
      relayedAs,
    });
  };
}

export const followMutations = {
  follow: change('follow', 'FollowResponse'),
  unfollow: change('unfollow', 'UnfollowResponse'),
} satisfies Operations;
