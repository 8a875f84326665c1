import { type Address, encodeFunctionData } from 'viem';
import { addresses } from '../../chain/addresses';
import { type KeyValue, paymentParams, postActionCall } from '../../chain/post-calls';
import { NATIVE } from '../../chain/tokens';
import { ActionHub } from '../../contracts/artifacts.generated';
import { type Amount, type AmountInput, aboveZero, type PercentShare, toAmount, toShares } from '../amounts';
import { type Context, type Operations, type Optional, requireAccount } from '../context';
import { badInput, notBuilt } from '../errors';
import { collectRefusal } from '../resolvers/collects';
import { authorRefusal, inertReason } from '../resolvers/post-operations';
import { existingPost } from '../resolvers/posts';
import {
  type ActionConfig,
  type CustomConfig,
  configureCall,
  customCall,
  type RawKeyValue,
  toKeyValues,
} from './action-config';
import { type PaymentSource, purchase } from './pay';
import { asAccount, type Outcome, willFail } from './submit';

type Payer = { paymentSource: PaymentSource } & Optional<{ referrals: PercentShare[] }>;
type Tip = Payer & AmountInput & Optional<{ currency: Address; value: bigint }>;

interface ExecuteRequest {
  post: string;
  action: Optional<{
    simpleCollect: Payer;
    tipping: Tip;
    unknown: { address: Address; params: RawKeyValue[] };
  }>;
}

const paramsOf = ({ token, value }: Amount, { referrals }: Payer): KeyValue[] =>
  paymentParams(token.address, value, toShares(referrals ?? []));

async function amountOf(context: Context, tip: Tip): Promise<Amount> {
  const older = tip.currency ? { currency: tip.currency, value: tip.value ?? 0n } : null;
  return aboveZero(await toAmount(context, tip, older));
}

function toggle(functionName: 'enablePostAction' | 'disablePostAction', relayedAs: string) {
  return async (
    request: { post: string; action: Optional<{ unknown: CustomConfig }> },
    context: Context,
  ): Promise<Outcome> => {
    const session = requireAccount(context);
    const post = await existingPost(context, request.post);
    const action = request.action.unknown ?? { address: addresses.collectAction, params: [] };
    const call = customCall(functionName, post, action);
    const reason = authorRefusal(post, session.account);
    return reason ? willFail(reason) : asAccount(context, session, [call], relayedAs);
  };
}

export const actionMutations = {
  async configurePostAction(request: { post: string; params: ActionConfig }, context: Context) {
    const session = requireAccount(context);
    const post = await existingPost(context, request.post);
    const call = await configureCall(context, post, request.params);
    const reason = inertReason(post) ?? authorRefusal(post, session.account);
    return reason ? willFail(reason) : asAccount(context, session, [call], 'ConfigurePostActionResponse');
  },

  enablePostAction: toggle('enablePostAction', 'EnablePostActionResponse'),
  disablePostAction: toggle('disablePostAction', 'DisablePostActionResponse'),

  async executePostAction(
    { post: id, action: { simpleCollect, tipping, unknown } }: ExecuteRequest,
    context: Context,
  ) {
    const session = requireAccount(context);
    const post = await existingPost(context, id);
    const execute = (action: Address, params: KeyValue[]) =>
      postActionCall('executePostAction', action, BigInt(post.id), params, post.feed);
    const pay = (action: Address, price: Amount, payer: Payer): Promise<Outcome> =>
      purchase(context, session, {
        call: execute(action, paramsOf(price, payer)),
        prices: [price],
        spender: action,
        source: payer.paymentSource,
        relayedAs: 'ExecutePostActionResponse',
      });
    const reason = inertReason(post);
    if (reason) return willFail(reason);

    if (tipping) return pay(addresses.postTipping, await amountOf(context, tipping), tipping);
    if (unknown) {
      // The API cannot know what a stranger's contract does, so it never signs for one.
      const call = execute(unknown.address, toKeyValues(unknown.params));
      return asAccount(context, session, [call]);
    }
    if (!simpleCollect) throw badInput('Name the action to execute.');
    const refusal = await collectRefusal(post, context);
    if (refusal) return willFail(refusal.reason);
    const { token = NATIVE, price = 0n } = (await context.loaders.collectAction.load(post.id)) ?? {};
    return pay(addresses.collectAction, { token, value: price }, simpleCollect);
  },

  async executeAccountAction(
    { account, action: { tipping } }: { account: Address; action: Optional<{ tipping: Tip }> },
    context: Context,
  ) {
    const session = requireAccount(context);
    if (!tipping) throw notBuilt('A custom account action');
    const tip = await amountOf(context, tipping);
    if (!(await context.loaders.account.load(account))) return willFail(`${account} is not a Lens account.`);
    const args = [addresses.accountTipping, account, paramsOf(tip, tipping)] as const;
    const data = encodeFunctionData({ abi: ActionHub.abi, functionName: 'executeAccountAction', args });
    return purchase(context, session, {
      call: { to: addresses.actionHub, data },
      prices: [tip],
      spender: addresses.accountTipping,
      source: tipping.paymentSource,
      relayedAs: 'ExecuteAccountActionResponse',
    });
  },
} satisfies Operations;
