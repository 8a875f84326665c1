import { formatUnits, parseUnits } from 'viem';
import type { Parsed } from '../util/errors';

const DECIMALS = 18;
const MOST = 1_000_000_000n;
const fail = (message: string): Parsed<never> => ({ ok: false, message });

/** Rewrites a number typed in any usual style with a decimal point and no grouping. */
function toPlainDecimal(text: string, noun: string): Parsed<string> {
  // Nobody ends a decimal in a needless zero, so "1.500" may well be a European 1500; "1.125" is not.
  const doubtful = /^([1-9]\d{0,2})(?:,(\d{3})|\.(\d\d0))$/.exec(text);
  if (doubtful) {
    const [, whole, afterComma, afterPoint] = doubtful;
    const digits = afterComma ?? afterPoint;
    return fail(
      `“${text}” could mean ${whole}${digits} or ${Number(`${whole}.${digits}`)}. Type one of those.`,
    );
  }
  if (/^(\d+[.,]?\d*|[.,]\d+)$/.test(text)) return { ok: true, value: text.replace(',', '.') };

  const grouped = /^([1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/.exec(text);
  if (grouped) return { ok: true, value: `${grouped[1]?.replace(/\D/g, '')}.${grouped[3] ?? 0}` };
  return fail(`Type the ${noun} as a number, such as 2 or 0.5.`);
}

/** A typed price in the currency's smallest unit. The coin's name may stand before or after it, and no price is free. */
export function parsePrice(typed: string, coin: string, decimals = DECIMALS): Parsed<bigint> {
  // A token could be called “0”, and taking that out would change the number.
  const name = /^\p{L}/u.test(coin) ? coin.toUpperCase() : '';
  const text = typed.normalize('NFKC').toUpperCase().replace(name, '').replace('’', "'").trim();
  if (typed.trim() === '' || text === 'FREE') return { ok: true, value: 0n };
  const plain = toPlainDecimal(text, 'price');
  if (!plain.ok) return plain;
  if ((plain.value.split('.')[1] ?? '').replace(/0+$/, '').length > decimals) {
    return fail(`A price has at most ${decimals} decimal places.`);
  }
  const value = parseUnits(plain.value, decimals);
  if (value > MOST * 10n ** BigInt(decimals)) return fail(`A price can be at most 1000000000 ${coin}.`);
  return { ok: true, value };
}

/** A typed amount of a token, in its smallest unit. */
export function parseAmount(typed: string, currency: Currency): Parsed<bigint> {
  const { decimals } = currency;
  const plain = toPlainDecimal(typed.normalize('NFKC').trim(), 'amount');
  if (!plain.ok) return plain;
  if ((plain.value.split('.')[1] ?? '').replace(/0+$/, '').length > decimals)
    return fail(`${currencyName(currency)} has ${decimals} decimal places.`);
  const value = parseUnits(plain.value, decimals);
  return value < 2n ** 256n ? { ok: true, value } : fail('This is more than any token can hold.');
}

export type Currency = {
  symbol: string;
  decimals: number;
  /** Set on the wrapped coin: the coin that it is shown and counted as. */
  wraps?: string;
};

/** What people call a currency. The wrapped coin goes by the coin's name. */
export const currencyName = ({ symbol, wraps }: Currency): string => wraps ?? symbol;

/** An amount with its currency's name. It is exact: prices and shares are never rounded. */
export function formatAmount(amount: bigint, currency: Currency): string {
  return `${formatUnits(amount, currency.decimals)} ${currencyName(currency)}`;
}

/** A balance with its currency's name, rounded down to four places so that it never looks larger than it is. */
export function formatBalance(amount: bigint, currency: Currency): string {
  const step = 10n ** BigInt(Math.max(0, currency.decimals - 4));
  return formatAmount(amount - (amount % step), currency);
}

export const nativeCurrency = (coin: string): Currency => ({ symbol: coin, decimals: DECIMALS });
