import { type Address, encodeFunctionData, type Hex } from 'viem';
import { addresses } from '../../chain/addresses';
import { Graph } from '../../contracts/artifacts.generated';
import { type PercentShare, toShares } from '../amounts';
import { type Context, type Operations, type Optional, requireAccount } from '../context';
import { allowOnly } from '../errors';
import { judgeFollow, unfollowRefusal } from '../resolvers/follows';
import { type RulesUpdate, requireGlobalGraph, toRules } from '../rules/input';
import { payRules, toOffers } from './pay';
import { asAccount, type Outcome, willFail } from './submit';

interface FollowRequest {
  account: Address;
  graph: Address;
  followRuleProcessingParams?: Optional<{ simplePaymentRule: { referrals: PercentShare[] } }>[] | null;
}

const onGraph = (context: Context, data: Hex, relayedAs: string): Promise<Outcome> =>
  asAccount(context, requireAccount(context), [{ to: addresses.graph, data }], relayedAs);

function changeBlock(functionName: 'blockAccount' | 'unblockAccount', relayedAs: string) {
  return async ({ account }: { account: Address }, context: Context): Promise<Outcome> => {
    requireAccount(context);
    if (!(await context.loaders.account.load(account))) return willFail(`${account} is not a Lens account.`);
    return onGraph(context, encodeFunctionData({ abi: Graph.abi, functionName, args: [account] }), relayedAs);
  };
}

export const followMutations = {
  async follow(request: FollowRequest, context: Context) {
    const session = requireAccount(context);
    allowOnly('follow', request, ['account', 'graph', 'followRuleProcessingParams']);
    requireGlobalGraph(request.graph);
    const referrals = (request.followRuleProcessingParams ?? []).flatMap((params) => {
      allowOnly('follow.followRuleProcessingParams', params, ['simplePaymentRule']);
      return toShares(params.simplePaymentRule?.referrals ?? []);
    });
    const { refusal, charges } = await judgeFollow(context, session.account, request.account);
    if (refusal) return refusal;
    const args = [request.account, toOffers(charges, referrals)] as const;
    const call = {
      to: addresses.graph,
      data: encodeFunctionData({ abi: Graph.abi, functionName: 'follow', args }),
    };
    return payRules(context, session, {
      call,
      prices: charges,
      source: 'ACCOUNT',
      relayedAs: 'FollowResponse',
    });
  },

  async unfollow(request: { account: Address; graph: Address }, context: Context) {
    requireAccount(context);
    allowOnly('unfollow', request, ['account', 'graph']);
    requireGlobalGraph(request.graph);
    const data = encodeFunctionData({ abi: Graph.abi, functionName: 'unfollow', args: [request.account] });
    return (await unfollowRefusal(context, request.account)) ?? onGraph(context, data, 'UnfollowResponse');
  },

  async updateAccountFollowRules(
    { graph, toAdd, toRemove }: RulesUpdate & { graph: Address },
    context: Context,
  ) {
    requireAccount(context);
    requireGlobalGraph(graph);
    const args = [await toRules(context, toAdd), toRemove] as const;
    const data = encodeFunctionData({ abi: Graph.abi, functionName: 'changeFollowRules', args });
    return onGraph(context, data, 'UpdateAccountFollowRulesResponse');
  },

  block: changeBlock('blockAccount', 'AccountBlockedResponse'),
  unblock: changeBlock('unblockAccount', 'AccountUnblockedResponse'),
} satisfies Operations;
