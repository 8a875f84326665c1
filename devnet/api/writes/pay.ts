import { type Address, encodeFunctionData, erc20Abi, type Hex } from 'viem';
import { addresses } from '../../chain/addresses';
import type { Share } from '../../chain/post-calls';
import { isNative } from '../../chain/tokens';
import type { Call } from '../../chain/transactions';
import { type Amount, inWords, payable } from '../amounts';
import type { AccountSession, Context } from '../context';
import type { Charge } from '../rules/judge';
import { asAccount, type Outcome, submit, throughAccount, willFail } from './submit';

export type PaymentSource = 'ACCOUNT' | 'SIGNER';

interface Purchase {
  call: Call;
  prices: Amount[];
  /** The contract that pulls an ERC-20 price from the account. */
  spender: Address;
  source: PaymentSource;
  /** The result type for a purchase that turns out to be free, and so needs no signature. */
  relayedAs: string | undefined;
}

export function tokenCall(
  to: Address,
  functionName: 'approve' | 'transfer',
  other: Address,
  value: bigint,
): Call {
  return { to, data: encodeFunctionData({ abi: erc20Abi, functionName, args: [other, value] }) };
}

/** `InsufficientFunds` if the payer holds less than the amount; otherwise undefined. */
export async function shortfall(
  { loaders }: Context,
  payer: Address,
  { token, value }: Amount,
): Promise<Outcome | undefined> {
  const balance = await loaders.balance.load({ holder: payer, token: token.address });
  if (balance >= value) return undefined;
  const reason = `${payer} holds ${inWords({ token, value: balance })}, and ${inWords({ token, value })} is needed.`;
  return { __typename: 'InsufficientFunds', reason };
}

/**
 * Has the account make a call that costs money, which always takes a signature. The batch approves exactly
 * the price and ends by withdrawing the approval, so that rounding leaves no allowance behind.
 */
export async function purchase(
  context: Context,
  session: AccountSession,
  { call, prices, spender, source, relayedAs }: Purchase,
): Promise<Outcome> {
  const totals = totalsByToken(prices);
  if (totals.length === 0) return asAccount(context, session, [call], relayedAs);
  const signerPays = source === 'SIGNER';
  for (const total of totals) {
    const obstacle =
      (await shortfall(context, signerPays ? session.signer : session.account, total)) ??
      (signerPays ? await missingApproval(context, session, total) : undefined);
    if (obstacle) return obstacle;
  }

  const coins = totals.find(({ token }) => isNative(token))?.value ?? 0n;
  const tokens = totals.filter(({ token }) => !isNative(token));
  const calls = [
    ...(signerPays ? tokens.map((amount) => pullFromSigner(session, amount)) : []),
    ...tokens.map(({ token, value }) => tokenCall(token.address, 'approve', spender, value)),
    { ...call, value: coins },
    ...tokens.map(({ token }) => tokenCall(token.address, 'approve', spender, 0n)),
  ];
  return submit(context, session, {
    ...throughAccount(session.account, calls),
    value: signerPays ? coins : 0n,
  });
}

/** The consent to pay each rule, which the graph and namespaces pass to the rule book. */
export function toOffers(charges: Charge[], referrals: Share[]): { ruleId: Hex; referrals: Share[] }[] {
  return charges.map(({ ruleId }) => ({ ruleId, referrals }));
}

/** A purchase from the rule book. Its mutations have no result types for a lack of funds or approval. */
export async function payRules(
  context: Context,
  session: AccountSession,
  what: Omit<Purchase, 'spender'>,
): Promise<Outcome> {
  const outcome = await purchase(context, session, { ...what, spender: addresses.ruleBook });
  const isObstacle = ['InsufficientFunds', 'SignerErc20ApprovalRequired'].includes(outcome.__typename);
  return isObstacle ? willFail(String(outcome.reason)) : outcome;
}

function totalsByToken(prices: Amount[]): Amount[] {
  const totals = new Map<Address, Amount>();
  for (const { token, value } of prices) {
    if (value > 0n)
      totals.set(token.address, { token, value: value + (totals.get(token.address)?.value ?? 0n) });
  }
  return [...totals.values()];
}

async function missingApproval(
  { ledger }: Context,
  { signer, account }: AccountSession,
  amount: Amount,
): Promise<Outcome | undefined> {
  if (isNative(amount.token)) return undefined;
  const allowance = await ledger.client.readContract({
    address: amount.token.address,
    abi: erc20Abi,
    functionName: 'allowance',
    args: [signer, account],
  });
  if (allowance >= amount.value) return undefined;
  const reason = `${signer} must first allow the account to spend ${inWords(amount)}.`;
  return { __typename: 'SignerErc20ApprovalRequired', reason, amount: payable(amount) };
}

function pullFromSigner({ signer, account }: AccountSession, { token, value }: Amount): Call {
  const args = [signer, account, value] as const;
  return {
    to: token.address,
    data: encodeFunctionData({ abi: erc20Abi, functionName: 'transferFrom', args }),
  };
}
