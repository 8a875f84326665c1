import {
  type Abi,
  type DecodeFunctionDataReturnType,
  decodeAbiParameters,
  decodeFunctionData,
  erc20Abi,
  type Hex,
  keccak256,
  parseAbi,
  parseAbiParameters,
  stringToHex,
  toHex,
} from 'viem';
import { type Coins, isForeign, type Price, sameCurrency } from '../../1-base/money/asset';
import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { NATIVE_LOGGER } from '../chain/tokens';
import { hubAbi } from './abi';
import { type AccountCall, decodeAccountCalls } from './account-calls';

/**
 * Whether two prices are equal.
 * The coin and its wrapped form are one currency, so a move between them is no new price.
 */
export const samePrice = (a: Price | null, b: Price | null): boolean =>
  a && b ? a.amount === b.amount && sameCurrency(a, b) : a === b;

/** A transaction that Lens built, about to be signed. */
export type Unsigned = { to: Address; data: Hex; value: string | bigint };

type Call = Required<AccountCall>;
type Charge = { token: Address; amount: bigint };
type Payer = { network: Pick<Network, 'lensActions'> & Coins; account: Address };

const tokenAbi = [...erc20Abi, ...parseAbi(['function increaseAllowance(address spender, uint256 amount)'])];

/** The key of one of Lens's own parameters. */
export const paramKey = (name: string): Hex => keccak256(stringToHex(`lens.param.${name}`));

function decoded<const Known extends Abi>(
  abi: Known,
  data: Hex,
): DecodeFunctionDataReturnType<Known> | undefined {
  try {
    return decodeFunctionData({ abi, data });
  } catch {
    return undefined;
  }
}

/** Undefined unless the transaction has this account make calls. */
const callsIn = ({ to, data }: Unsigned, account: Address): Call[] | undefined =>
  sameAddress(to, account) ? decodeAccountCalls(data) : undefined;

const sum = (amounts: bigint[]): bigint => amounts.reduce((total, amount) => total + amount, 0n);

const chargeOf = (price: Price | null): Charge => ({
  token: price?.token ?? NATIVE_LOGGER,
  amount: BigInt(price?.amount ?? 0),
});

const sameCharge = (a: Charge, b: Charge): boolean =>
  a.amount === b.amount && (a.amount === 0n || sameAddress(a.token, b.token));

/**
 * What the calls put within a contract's reach: the coins that they send, or the tokens that they approve.
 * Undefined if they move anything else, or take more than the price from the wallet.
 */
function offeredBy(
  { network, account }: Payer,
  raw: Unsigned,
  calls: readonly Call[],
  price: Price | null,
): bigint | undefined {
  const { token, amount } = chargeOf(price);
  const [approved, pulled, wrapped, sent]: [bigint[], bigint[], bigint[], bigint[]] = [[], [], [], []];
  for (const { target, value, data } of calls) {
    (sameAddress(target, network.wrappedCoin) ? wrapped : sent).push(value);
    const call = decoded(tokenAbi, data);
    if (!call) continue;
    if (!sameAddress(target, token)) return undefined;
    if (call.functionName === 'approve' || call.functionName === 'increaseAllowance')
      approved.push(call.args[1]);
    else if (call.functionName === 'transferFrom' && sameAddress(call.args[1], account))
      pulled.push(call.args[2]);
    else return undefined;
  }
  const coins = price && !isForeign(network, price) ? amount : 0n;
  const fromWallet = BigInt(raw.value);
  if (fromWallet > coins || sum(wrapped) > coins || fromWallet + sum(pulled) > amount) return undefined;
  if (!price?.token) return sum(sent);
  return sum(sent) === 0n ? sum(approved) : undefined;
}

/** The action takes the last of each parameter, and refuses any price but the one that they name. */
function chargeIn(params: readonly { key: Hex; value: Hex }[]): Charge {
  const word = (name: string): bigint =>
    BigInt(
      params
        .findLast(({ key }) => key === paramKey(name))
        ?.value.slice(0, 66)
        .padEnd(3, '0') ?? 0,
    );
  return { token: toHex(BigInt.asUintN(160, word('token')), { size: 20 }), amount: word('amount') };
}

/**
 * Whether a transaction collects this post once, at this price, and risks no more. Lens's API takes no price and
 * uses the one that stands when it is asked.
 */
export function isCollectAt(payer: Payer, raw: Unsigned, postId: string, price: Price | null): boolean {
  const { hub, collect } = payer.network.lensActions;
  const calls = callsIn(raw, payer.account) ?? [];
  const [only, ...others] = calls.filter(({ target }) => sameAddress(target, hub));
  const [action, , post, params = []] = (only && decoded(hubAbi, only.data)?.args) ?? [];
  const offered = offeredBy(payer, raw, calls, price);
  return (
    others.length === 0 &&
    sameAddress(action, collect) &&
    post === BigInt(postId) &&
    sameCharge(chargeIn(params), chargeOf(price)) &&
    offered !== undefined &&
    offered <= chargeOf(price).amount
  );
}

/** A key, then the offset and the length of its three words: a token, an amount and a recipient. */
const RULE_PAYMENT = [paramKey('paymentConfiguration'), toHex(64, { size: 32 }), toHex(96, { size: 32 })]
  .map((word) => word.slice(2))
  .join('');

/** The payments that a call consents to. Each of Lens's operations nests them elsewhere, so they are found by their key. */
function rulePaymentsIn({ data }: Call): Charge[] {
  const words = data.toLowerCase().slice(10).match(/.{64}/g) ?? [];
  return words.flatMap((_, index) => {
    if (words.slice(index, index + 3).join('') !== RULE_PAYMENT || index + 5 > words.length) return [];
    const [token, amount] = decodeAbiParameters(
      parseAbiParameters('address, uint256'),
      `0x${words.slice(index + 3, index + 5).join('')}`,
    );
    return { token, amount };
  });
}

/** Whether a transaction pays a rule, such as a follow fee or a username's price, this price and no more. */
export function isRulePaidAt(payer: Payer, raw: Unsigned, price: Price | null): boolean {
  const calls = callsIn(raw, payer.account);
  const offered = calls && offeredBy(payer, raw, calls, price);
  if (!calls || offered === undefined) return false;
  const agreed = chargeOf(price);
  const named = calls.flatMap(rulePaymentsIn);
  // An allowance may be there already, and then only the rule's parameters tell the price.
  return named.length > 0
    ? offered <= agreed.amount && named.every((charge) => sameCharge(charge, agreed))
    : offered === agreed.amount;
}
