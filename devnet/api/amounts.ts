import { type Address, formatUnits, maxUint256 } from 'viem';
import { CHAIN_ID } from '../chain/addresses';
import type { Share } from '../chain/post-calls';
import { isNative, NATIVE, readErc20, type Token, WRAPPED } from '../chain/tokens';
import type { Context, Optional } from './context';
import { badInput } from './errors';

// Amounts and shares, between the API's decimals and the chain's integers.

export interface Amount {
  token: Token;
  /** In the token's smallest unit. */
  value: bigint;
}

export interface Erc20Input {
  currency: Address;
  value: bigint;
}

export type AmountInput = Optional<{ native: bigint; erc20: Erc20Input }>;

export interface PercentShare {
  address: Address;
  percent: number;
}

/** The `BigDecimal` scalar cannot know the token, so it reads every amount as having this many decimals. */
const SCALAR_DECIMALS = 18;

/** Converts an API amount, which is scaled by 10^18, to a token's smallest unit. */
export function toUnits(scaled: bigint, { decimals, symbol }: Token): bigint {
  const [numerator, divisor] = [scaled * 10n ** BigInt(decimals), 10n ** BigInt(SCALAR_DECIMALS)];
  if (numerator % divisor !== 0n) throw badInput(`An amount of ${symbol} has at most ${decimals} decimals.`);
  if (numerator / divisor > maxUint256) throw badInput(`The amount of ${symbol} is too large.`);
  return numerator / divisor;
}

/** The ERC-20 at an address. Throws a GraphQL error if there is none. */
export async function existingErc20({ ledger }: Context, address: Address): Promise<Token> {
  const token = await readErc20(ledger, address);
  if (!token) throw badInput(`${address} is not an ERC-20 token.`);
  return token;
}

/** Reads an input that has `native` or `erc20`. `older` is the deprecated field that stood for `erc20`. */
export async function toAmount(
  context: Context,
  { native, erc20 }: AmountInput,
  older?: Erc20Input | null,
): Promise<Amount> {
  const given = [typeof native === 'bigint' && { currency: null, value: native }, erc20, older].filter(
    (one) => !!one,
  );
  const [amount] = given;
  if (!amount || given.length > 1) throw badInput('Give exactly one of native and erc20.');
  const token = amount.currency ? await existingErc20(context, amount.currency) : NATIVE;
  return { token, value: toUnits(amount.value, token) };
}

export function aboveZero(amount: Amount): Amount {
  if (amount.value === 0n) throw badInput('The amount must be above zero.');
  return amount;
}

export const inWords = ({ token, value }: Amount): string =>
  `${formatUnits(value, token.decimals)} ${token.symbol}`;

/** A `PayableAmount`. */
export function payable({ token, value }: Amount): object {
  return {
    __typename: isNative(token) ? 'NativeAmount' : 'Erc20Amount',
    asset: { ...token, contract: { address: token.address, chainId: CHAIN_ID } },
    value: formatUnits(value, token.decimals),
  };
}

/** For the deprecated fields that can express a native amount only as the wrapped coin. */
export function asErc20({ token, value }: Amount): object {
  return payable({ token: isNative(token) ? WRAPPED : token, value });
}

/** Converts percentage shares to basis points. */
export function toShares(shares: PercentShare[]): Share[] {
  return shares.map(({ address, percent }) => {
    if (percent === 0) throw badInput(`The share of ${address} must be above zero.`);
    return { recipient: address, bps: toBps(percent) };
  });
}

/**
 * A percentage in basis points.
 * Drops what is below a basis point, so 0.29, which is just under 29 of them as a float, gives 28.
 */
export function toBps(percent: number): number {
  if (percent < 0 || percent > 100 || Math.abs(Math.round(percent * 100) - percent * 100) > 1e-6) {
    throw badInput(`${percent} is not a percentage from 0 to 100 with at most two decimals.`);
  }
  return Math.floor(percent * 100);
}
