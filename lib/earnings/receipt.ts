import {
  decodeAbiParameters,
  erc20Abi,
  type Hex,
  keccak256,
  parseAbiParameters,
  parseEventLogs,
  stringToHex,
  type TransactionReceipt,
} from 'viem';
import { actionExecuted } from '../lens/hub';
import { sameAddress } from '../lens/profile';
import type { Address, Network } from '../network/types';

/** What one action, or one follow, paid an account in one token. The token may be the native coin's logger. */
export type Income = {
  kind: 'collect' | 'tip' | 'action' | 'follow';
  post: { id: string; author: Address } | null;
  payer: Address;
  token: Address;
  /** Each transfer, in order: referrers are paid before recipients. */
  amounts: bigint[];
  /** How many times the payer named the account as a referrer. */
  timesReferrer: number;
};

type Transfer = { token: Address; from: Address; to: Address; value: bigint };
type Contracts = Pick<Network, 'lensActions' | 'lensGraph'>;

const REFERRALS_KEY = keccak256(stringToHex('lens.param.referrals'));
const REFERRALS_TYPE = parseAbiParameters('(address recipient, uint16 bps)[]');

function referrersIn(params: readonly { key: Hex; value: Hex }[]): Address[] {
  const encoded = params.findLast(({ key }) => key === REFERRALS_KEY)?.value;
  try {
    return encoded ? decodeAbiParameters(REFERRALS_TYPE, encoded)[0].map(({ recipient }) => recipient) : [];
  } catch {
    return [];
  }
}

function byToken(transfers: Transfer[]): { token: Address; amounts: bigint[] }[] {
  return [...new Set(transfers.map(({ token }) => token))].map((token) => ({
    token,
    amounts: transfers.flatMap((transfer) => (transfer.token === token ? transfer.value : [])),
  }));
}

/**
 * Says what each transfer to an account was for. The hub logs an action after it has run, so the transfers
 * since the previous such log are that action's. Deposits and gifts are not income.
 */
export function incomeIn(
  { lensActions, lensGraph }: Contracts,
  account: Address,
  receipt: Pick<TransactionReceipt, 'logs' | 'to' | 'from'>,
): Income[] {
  const isToAccount = ({ to }: Transfer): boolean => sameAddress(to, account);
  const incomes: Income[] = [];
  let transfers: Transfer[] = [];
  for (const log of parseEventLogs({ abi: [...erc20Abi, actionExecuted], logs: receipt.logs })) {
    if (log.eventName === 'Transfer' && log.args.value > 0n)
      transfers.push({ token: log.address, ...log.args });
    if (log.eventName !== actionExecuted.name || !sameAddress(log.address, lensActions.hub)) continue;

    const { action, msgSender: payer, postId, postAuthor, params } = log.args;
    const kind = sameAddress(action, lensActions.collect)
      ? 'collect'
      : sameAddress(action, lensActions.tipping)
        ? 'tip'
        : 'action';
    // Tokens go straight from the payer, and coins by way of the action. A wallet funding its account is neither.
    const payouts = transfers.filter(({ from }) => sameAddress(from, payer) || sameAddress(from, action));
    const timesReferrer = referrersIn(params).filter((referrer) => sameAddress(referrer, account)).length;
    const post = { id: postId.toString(), author: postAuthor };
    for (const paid of byToken(payouts.filter(isToAccount)))
      incomes.push({ kind, post, payer, timesReferrer, ...paid });
    transfers = [];
  }
  // An account's transactions are sent to it, so `to` is the follower.
  if (
    !sameAddress(receipt.to ?? '', account) &&
    receipt.logs.some(({ address }) => sameAddress(address, lensGraph))
  ) {
    for (const paid of byToken(transfers.filter(isToAccount)))
      incomes.push({
        kind: 'follow',
        post: null,
        payer: receipt.to ?? receipt.from,
        timesReferrer: 0,
        ...paid,
      });
  }
  return incomes;
}
