import { type Address, encodeFunctionData } from 'viem';
import { addresses, CHAIN_ID, GAS_PRICE } from '../../chain/addresses';
import type { User } from '../../chain/paymaster';
import { type Call, estimateGas, sendFrom, WouldRevertError } from '../../chain/transactions';
import { Account } from '../../contracts/artifacts.generated';
import { findManager } from '../auth/sessions';
import type { AccountSession, Context } from '../context';

/** One of the union members that a mutation answers with. */
export interface Outcome {
  __typename: string;
  [field: string]: unknown;
}

export interface Write extends Call {
  /** The result type that carries the hash when the API sends it. Without one, the user always signs. */
  relayedAs?: string;
}

const GAS_PER_PUBDATA = 50_000n;

export const willFail = (reason: string): Outcome => ({ __typename: 'TransactionWillFail', reason });

/** Wraps calls so that the account makes them. */
export function throughAccount(account: Address, calls: Call[]): Call {
  const transactions = calls.map(({ to, value = 0n, data = '0x' }) => ({ target: to, value, data }));
  return {
    to: account,
    data: encodeFunctionData({ abi: Account.abi, functionName: 'executeTransactions', args: [transactions] }),
  };
}

/** Has the session's account make the calls, without a signature if signless allows it. */
export function asAccount(
  context: Context,
  session: AccountSession,
  calls: Call[],
  relayedAs?: string,
): Promise<Outcome> {
  return submit(context, session, { ...throughAccount(session.account, calls), relayedAs });
}

/**
 * Lens's three tiers. With sponsorship and signless, the API sends the transaction and answers with its hash.
 * With sponsorship alone, the user signs and the paymaster pays. With neither, the user signs and pays.
 */
export async function submit(context: Context, user: User, { relayedAs, ...call }: Write): Promise<Outcome> {
  const { db, ledger, paymaster, relayer } = context;
  try {
    // Always simulated as the signer, so that the relayer never does what the signer could not.
    const gas = await estimateGas(ledger, user.signer, call);
    const isSignless = relayedAs && (!user.account || (await findManager(db, user.account, relayer.address)));
    if (isSignless && paymaster.spend(user)) {
      const hash = await sendFrom(ledger, relayer, call).catch((error) => {
        paymaster.refund(user);
        throw error;
      });
      return { __typename: relayedAs, hash };
    }
    return await askToSign(context, user, call, gas, relayedAs ? 'SIGNLESS_DISABLED' : 'REQUIRES_SIGNATURE');
  } catch (error) {
    if (error instanceof WouldRevertError) return willFail(`The transaction would revert: ${error.message}`);
    throw error;
  }
}

async function askToSign(
  { ledger, paymaster }: Context,
  user: User,
  { to, data = '0x', value = 0n }: Call,
  gas: bigint,
  sponsoredReason: 'SIGNLESS_DISABLED' | 'REQUIRES_SIGNATURE',
): Promise<Outcome> {
  const nonce = await ledger.client.getTransactionCount({ address: user.signer });
  const transaction = { from: user.signer, to, data, value, nonce };
  const fees = { maxFeePerGas: GAS_PRICE, maxPriorityFeePerGas: GAS_PRICE };
  const raw = { ...transaction, ...fees, chainId: CHAIN_ID, gasLimit: Number(gas) };

  const { allowance, left } = paymaster.usage(user);
  if (left === 0) {
    return {
      __typename: 'SelfFundedTransactionRequest',
      reason:
        allowance === 0
          ? 'The app does not sponsor this user.'
          : 'The hourly sponsorship allowance is used up.',
      selfFundedReason: allowance === 0 ? 'NOT_SPONSORED' : 'CANNOT_SPONSOR',
      raw: { ...raw, type: 2 },
    };
  }
  const paymasterParams = {
    paymaster: addresses.paymaster,
    paymasterInput: paymaster.offer(user, transaction),
  };
  return {
    __typename: 'SponsoredTransactionRequest',
    reason:
      sponsoredReason === 'SIGNLESS_DISABLED' ? 'Signless is off.' : 'This operation needs a signature.',
    sponsoredReason,
    raw: {
      ...raw,
      type: 113,
      customData: { gasPerPubdata: GAS_PER_PUBDATA, factoryDeps: [], paymasterParams },
    },
  };
}
