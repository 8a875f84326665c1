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
import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { actionExecuted } from '../../2-clients/lens/abi';

/** What one action, or one follow, paid an account in one token. The token may be the native coin's logger. */
export type Income = {
  kind: 'collect' | 'tip' | 'action' | 'follow';
  post: { id: string; author: Address } | null;
  payer: Address;
  token: Address;
  /** Each transfer, in order: referrers are paid before recipients. */
  amounts: bigint[];
  /** How many of `amounts`, from the first, paid the account as a referrer. */
  timesReferrer: number;
};

type Transfer = { token: Address; from: Address; to: Address; value: bigint };
type Referrer = { recipient: Address; bps: number };
type Contracts = Pick<Network, 'lensActions' | 'lensGraph'>;

const WHOLE = 10_000n;
const TREASURY_BPS = 150n;
const REFERRALS_KEY = keccak256(stringToHex('lens.param.referrals'));
const REFERRALS_TYPE = parseAbiParameters('(address recipient, uint16 bps)[]');

function referrersIn(params: readonly { key: Hex; value: Hex }[]): readonly Referrer[] {
  const encoded = params.findLast(({ key }) => key === REFERRALS_KEY)?.value;
  try {
    return encoded ? decodeAbiParameters(REFERRALS_TYPE, encoded)[0] : [];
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

/** Lens pays its treasury, then the referrers in the order named, then the recipients. It refunds nothing. */
function splitPayment(
  transfers: Transfer[],
  { action, author, referrers }: Record<'action' | 'author', Address> & { referrers: readonly Referrer[] },
): { referrals: Transfer[]; shares: Transfer[] } {
  // Coins on their way to the action are not yet anyone's share.
  const forwarded = transfers.filter(({ from }) => sameAddress(from, action));
  const paid = forwarded.length > 0 ? forwarded : transfers;
  const hasFee = paid.reduce((total, { value }) => total + value, 0n) * TREASURY_BPS >= WHOLE;
  const shares = paid.slice(hasFee ? 1 : 0);
  const referrals: Transfer[] = [];
  for (const { recipient } of referrers) {
    const [next, ...later] = shares;
    // A fan may name a referrer on a sale that has no share for one, so the last transfer, and the author's last, are recipients'.
    const isLast = !later.some(({ to }) => !sameAddress(recipient, author) || sameAddress(to, author));
    if (next && !isLast && sameAddress(next.to, recipient)) referrals.push(...shares.splice(0, 1));
  }
  return { referrals, shares };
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
    const post = { id: postId.toString(), author: postAuthor };
    for (const { token } of byToken(payouts.filter(isToAccount))) {
      const inToken = payouts.filter((transfer) => transfer.token === token);
      const { referrals, shares } =
        kind === 'action'
          ? { referrals: [], shares: inToken }
          : splitPayment(inToken, { action, author: postAuthor, referrers: referrersIn(params) });
      const amounts = [...referrals, ...shares].filter(isToAccount).map(({ value }) => value);
      if (amounts.length > 0)
        incomes.push({
          kind,
          post,
          payer,
          token,
          amounts,
          timesReferrer: referrals.filter(isToAccount).length,
        });
    }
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
