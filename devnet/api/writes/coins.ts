import { type Address, encodeFunctionData, maxUint256 } from 'viem';
import { isNative, NATIVE, WRAPPED } from '../../chain/tokens';
import type { Call } from '../../chain/transactions';
import { WrappedCoin } from '../../contracts/artifacts.generated';
import {
  type Amount,
  type AmountInput,
  aboveZero,
  type Erc20Input,
  existingErc20,
  toAmount,
} from '../amounts';
import {
  type AccountSession,
  type Context,
  type Operations,
  type Optional,
  requireAccount,
} from '../context';
import { shortfall, tokenCall } from './pay';
import { type Outcome, submit, throughAccount } from './submit';

const transfer = (to: Address, { token, value }: Amount): Call =>
  isNative(token) ? { to, value } : tokenCall(token.address, 'transfer', to, value);

/** Has the account make a call that spends `amount` of its own. */
async function spend(
  context: Context,
  session: AccountSession,
  amount: Amount,
  call: Call,
): Promise<Outcome> {
  return (
    (await shortfall(context, session.account, aboveZero(amount))) ??
    submit(context, session, throughAccount(session.account, [call]))
  );
}

export const coinMutations = {
  async deposit(request: AmountInput, context: Context) {
    const session = requireAccount(context);
    const amount = aboveZero(await toAmount(context, request));
    return (
      (await shortfall(context, session.signer, amount)) ??
      submit(context, session, transfer(session.account, amount))
    );
  },

  async withdraw(request: AmountInput, context: Context) {
    const session = requireAccount(context);
    const amount = await toAmount(context, request);
    return spend(context, session, amount, transfer(session.signer, amount));
  },

  wrapTokens({ amount: value }: { amount: bigint }, context: Context) {
    const data = encodeFunctionData({ abi: WrappedCoin.abi, functionName: 'deposit' });
    return spend(
      context,
      requireAccount(context),
      { token: NATIVE, value },
      { to: WRAPPED.address, data, value },
    );
  },

  unwrapTokens({ amount: value }: { amount: bigint }, context: Context) {
    const data = encodeFunctionData({ abi: WrappedCoin.abi, functionName: 'withdraw', args: [value] });
    return spend(context, requireAccount(context), { token: WRAPPED, value }, { to: WRAPPED.address, data });
  },

  async prepareSignerErc20Approval(
    { approval }: { approval: Optional<{ infinite: Address; exact: Erc20Input }> },
    context: Context,
  ) {
    const session = requireAccount(context);
    const { token, value } = approval.infinite
      ? { token: await existingErc20(context, approval.infinite), value: maxUint256 }
      : await toAmount(context, { erc20: approval.exact });
    return submit(context, session, tokenCall(token.address, 'approve', session.account, value));
  },
} satisfies Operations;
