import { type Address, encodeFunctionData, type Hex } from 'viem';
import { CHAIN_ID, GAS_PRICE } from '../../chain/addresses';
import type { OfferedTransaction, User } from '../../chain/paymaster';
import { type Call, estimateGas, sendFrom, WouldRevertError } from '../../chain/transactions';
import { Account } from '../../contracts/artifacts.generated';
import { isVouchedFor, sponsorOf } from '../auth/authorization';
import { findManager } from '../auth/sessions';
import { type AccountSession, type Context, requireSession } from '../context';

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
 * Turns a write into Lens's response.
 * Lens's three tiers. With sponsorship and signless, the API sends the transaction and answers with its hash.
 * With sponsorship alone, the user signs and the paymaster pays. With neither, the user signs and pays.
 */
export async function submit(context: Context, user: User, { relayedAs, ...call }: Write): Promise<Outcome> {
  const { db, ledger, paymaster, relayer } = context;
  const session = requireSession(context);
  if (user.account && !(await isVouchedFor(context, session)))
    return willFail('The app is verified, and its authorization endpoint gave no key of one of its signers.');
  try {
    // Always simulated as the signer, so that the relayer never does what the signer could not.
    const gas = await estimateGas(ledger, user.signer, call);
    const isSignless = relayedAs && (!user.account || (await findManager(db, user.account, relayer.address)));
    const sponsor = await sponsorOf(context, session);
    const refusal = sponsor && paymaster.refusal(user, sponsor, gas * GAS_PRICE);
    if (sponsor && !refusal && isSignless) {
      const refund = paymaster.spend(user, sponsor);
      const hash = await sendFrom(ledger, relayer, call, sponsor).catch((error) => {
        refund();
        throw error;
      });
      return { __typename: relayedAs, hash };
    }
    const raw = await toSign(context, user, call, gas);
    if (sponsor && !refusal)
      return sponsoredRequest(
        raw,
        sponsor.address,
        paymaster.offer(user, sponsor.address, raw),
        Boolean(relayedAs),
      );
    return selfFundedRequest(raw, paymaster.usage(user, sponsor).allowance > 0 ? refusal : undefined);
  } catch (error) {
    if (error instanceof WouldRevertError) return willFail(`The transaction would revert: ${error.message}`);
    throw error;
  }
}

type Unsigned = OfferedTransaction & { chainId: number; gasLimit: number };

async function toSign(
  { ledger }: Context,
  user: User,
  { to, data = '0x', value = 0n }: Call,
  gas: bigint,
): Promise<Unsigned> {
  const nonce = await ledger.client.getTransactionCount({ address: user.signer });
  const fees = { maxFeePerGas: GAS_PRICE, maxPriorityFeePerGas: GAS_PRICE };
  return { from: user.signer, to, data, value, nonce, ...fees, chainId: CHAIN_ID, gasLimit: Number(gas) };
}

const selfFundedRequest = (raw: Unsigned, refusal: string | undefined): Outcome => ({
  __typename: 'SelfFundedTransactionRequest',
  reason: refusal ? `The app cannot pay: ${refusal}.` : 'The app does not sponsor this user.',
  selfFundedReason: refusal ? 'CANNOT_SPONSOR' : 'NOT_SPONSORED',
  raw: { ...raw, type: 2 },
});

const sponsoredRequest = (
  raw: Unsigned,
  paymaster: Address,
  paymasterInput: Hex,
  couldBeRelayed: boolean,
): Outcome => ({
  __typename: 'SponsoredTransactionRequest',
  reason: couldBeRelayed ? 'Signless is off.' : 'This operation needs a signature.',
  sponsoredReason: couldBeRelayed ? 'SIGNLESS_DISABLED' : 'REQUIRES_SIGNATURE',
  raw: {
    ...raw,
    type: 113,
    customData: {
      gasPerPubdata: GAS_PER_PUBDATA,
      factoryDeps: [],
      paymasterParams: { paymaster, paymasterInput },
    },
  },
});
