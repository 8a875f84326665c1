import { formatUnits } from 'viem';
import { currencyName, parsePrice } from '../../1-base/money/amount';
import { type Asset, type Coins, isForeign, wrappedAsset } from '../../1-base/money/asset';
import type { Parsed } from '../../1-base/util/errors';
import type { SaleTerms } from '../../2-clients/lens/collect-action';
import { WHOLE_BPS } from '../../3-domain/track/remix-types';
import type { Sale } from '../../3-domain/track/types';
import { parseShare } from '../remix/choices';
import { fieldReader, type Problems } from './field-reader';

/**
 * A sale's currency.
 * Null is the coin, in whichever form suits. `unchosen` is another token whose address has not been checked yet.
 */
export type AssetChoice = Asset | null | 'unchosen';

/** A sale as typed. */
export type SaleFields = {
  price: string;
  asset: AssetChoice;
  limit: string;
  /** A local date and time, as a `datetime-local` input gives it. */
  endsAt: string;
  followersOnly: boolean;
  referralShare: string;
  locked: boolean;
};

export const FREE_SALE: SaleFields = {
  price: '',
  asset: null,
  limit: '',
  endsAt: '',
  followersOnly: false,
  referralShare: '',
  locked: false,
};

export const NO_REFERRALS_ON_REMIXES =
  'A remix cannot have a referral share, because it would come out of what its sources are owed.';

export type SaleContext = { now?: number; sold?: number; hasRemix?: boolean };

const MAX_EDITIONS = 1_000_000_000;
const fail = (message: string): Parsed<never> => ({ ok: false, message });
const NONE = { ok: true, value: undefined } as const;

function parseLimit(typed: string, sold: number): Parsed<number | undefined> {
  const text = typed.normalize('NFKC').trim();
  if (!text) return NONE;
  const value = /^(\d+|\d{1,3}([., ]\d{3})+)$/.test(text) ? Number(text.replace(/\D/g, '')) : 0;
  if (value < 1 || value > MAX_EDITIONS)
    return fail(`Type a whole number from 1 to ${MAX_EDITIONS}, or leave it empty for no limit.`);
  return value < sold
    ? fail(`${sold} have been collected already, so the limit cannot be lower.`)
    : { ok: true, value };
}

function parseEnd(typed: string, now: number): Parsed<string | undefined> {
  if (!typed) return NONE;
  const time = /^\d{4}-/.test(typed) ? Date.parse(typed) : Number.NaN;
  if (Number.isNaN(time)) return fail('Choose a date and a time, with a four-digit year.');
  if (time <= now) return fail('This time has passed. Choose a later one, or clear it.');
  return { ok: true, value: new Date(time).toISOString() };
}

function parseReferralShare(typed: string, hasRemix: boolean): Parsed<number | undefined> {
  if (/^[\s0.,%]*$/.test(typed)) return NONE;
  return hasRemix ? fail(NO_REFERRALS_ON_REMIXES) : parseShare(typed, WHOLE_BPS - 1);
}

/** A sale in the coin asks for the wrapped one, which every Lens app can pay. One that is native already may stay so. */
const saleAsset = (coins: Coins, choice: AssetChoice): Asset =>
  choice && choice !== 'unchosen' && (!choice.token || isForeign(coins, choice))
    ? choice
    : wrappedAsset(coins);

/** Parses the sale fields into terms and problems. */
export function readSaleFields(
  fields: SaleFields,
  coins: Coins,
  { now = Date.now(), sold = 0, hasRemix = false }: SaleContext = {},
): { sale: SaleTerms; problems: Problems<SaleFields> } {
  const [read, problems] = fieldReader<SaleFields>();
  const asset = saleAsset(coins, fields.asset);
  const price = read('price', parsePrice(fields.price, currencyName(asset), asset.decimals)) ?? 0n;
  if (fields.asset === 'unchosen' && price > 0n)
    problems.asset = 'Give the token’s address, or choose another currency.';
  const sale = {
    price,
    asset,
    locked: fields.locked,
    limit: read('limit', parseLimit(fields.limit, sold)),
    endsAt: read('endsAt', parseEnd(fields.endsAt, now)),
    followersOnly: fields.followersOnly,
    referralBps:
      price > 0n ? read('referralShare', parseReferralShare(fields.referralShare, hasRemix)) : undefined,
  };
  return { sale, problems };
}

function toLocalInput(iso: string): string {
  const time = new Date(iso);
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace(/:00$/, '');
}

/** The sale fields, filled from an existing sale. */
export function saleFieldsOf({ price, limit, endsAt, followersOnly, referralBps, locked }: Sale): SaleFields {
  return {
    price: price ? formatUnits(BigInt(price.amount), price.decimals) : '',
    asset:
      price && !price.wraps ? { token: price.token, symbol: price.symbol, decimals: price.decimals } : null,
    limit: limit?.toString() ?? '',
    endsAt: endsAt ? toLocalInput(endsAt) : '',
    followersOnly,
    referralShare: referralBps ? String(referralBps / 100) : '',
    locked,
  };
}
