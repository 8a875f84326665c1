import { formatUnits } from 'viem';
import { type Currency, formatAmount, parseAmount } from '../../1-base/money/amount';
import { assetKey, nativeAsset } from '../../1-base/money/asset';
import { sameAddress } from '../../1-base/network/address';
import type { Address } from '../../1-base/network/types';
import { type Parsed, StemmaError } from '../../1-base/util/errors';
import { chainReader } from '../../2-clients/chain/client';
import { fetchAsset, NATIVE_LOGGER, requireContract } from '../../2-clients/chain/tokens';
import type { Actor } from '../../2-clients/lens/actor';
import { networkOf, type Reader } from '../../2-clients/lens/client';
import { type FollowRule, queryFollowRules, replaceFollowRules } from '../../2-clients/lens/follow-rules';
import {
  type Charge,
  describeHolding,
  type RuleConfig,
  readCharge,
  settingOf,
} from '../../2-clients/lens/rule-config';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { inspectContract } from '../gate/inspect';

/** What it takes to follow an account. */
export type FollowTerms = {
  ruleIds: string[];
  charges: Charge[];
  /** The first rule, as the form would have it. */
  typed: TypedFollowTerms;
  /** The terms as a sentence. */
  summary: string;
  /** What stops the reader from following, other than money. */
  bar: 'blocked' | 'token' | null;
};

function toTyped(rule: { type: string; config: RuleConfig } | undefined): TypedFollowTerms {
  const setting = (key: string): string => settingOf(rule?.config ?? [], key) ?? '';
  const contract = setting('assetContract');
  return {
    kind: !rule ? 'free' : rule.type === 'SIMPLE_PAYMENT' ? 'paid' : 'token',
    amount: setting('amount') || '1',
    contract: sameAddress(contract, NATIVE_LOGGER) ? '' : contract,
    standard:
      (['ERC-20', 'ERC-1155'] as const).find((name) => name.replace('-', '') === setting('tokenStandard')) ??
      'ERC-721',
    tokenId: setting('typeId'),
  };
}

export async function fetchFollowTerms(reader: Reader, account: Address): Promise<FollowTerms> {
  const found = await queryFollowRules(reader, account);
  const { required = [], anyOf = [] } = found?.rules ?? {};
  const rules = await Promise.all(
    [...required, ...anyOf].map(async ({ id, type, config }) => {
      const charge = type === 'SIMPLE_PAYMENT' ? await readCharge(networkOf(reader), config) : undefined;
      const other =
        type === 'TOKEN_GATED'
          ? `hold ${describeHolding(config)} in their Lens account`
          : 'meet a rule set in another app';
      return { id, charge, phrase: charge ? `pay ${formatAmount(charge.amount, charge.asset)}` : other };
    }),
  );
  const phrases = rules.map(({ phrase }) => phrase);
  const needs = [...phrases.slice(0, required.length), phrases.slice(required.length).join(' or ')].filter(
    Boolean,
  );

  const verdict = found?.operations?.canFollow;
  const unmet =
    verdict?.__typename === 'AccountFollowOperationValidationFailed' ? verdict.unsatisfiedRules : null;
  const lacks = (word: string): boolean =>
    Boolean(unmet?.required.some(({ reason }) => reason.includes(word)));
  return {
    ruleIds: rules.map(({ id }) => id),
    charges: rules.flatMap(({ charge }) => charge ?? []),
    typed: toTyped([...required, ...anyOf].find(({ type }) => type !== 'UNKNOWN')),
    summary:
      needs.length > 0 ? `New followers must ${needs.join(', and ')}.` : 'Anyone can follow, for free.',
    bar: lacks('BLOCKED') ? 'blocked' : lacks('TOKEN_GATED') ? 'token' : null,
  };
}

export const sameCharges = (a: Charge[], b: Charge[]): boolean =>
  String(a.map(({ asset, amount }) => [assetKey(asset), amount])) ===
  String(b.map(({ asset, amount }) => [assetKey(asset), amount]));

/** The follow terms form, as typed. An empty `contract` in a price is the native coin. */
export type TypedFollowTerms = {
  kind: 'free' | 'paid' | 'token';
  amount: string;
  contract: string;
  standard: 'ERC-20' | 'ERC-721' | 'ERC-1155';
  tokenId: string;
};

function positiveAmount(typed: string, currency: Currency): bigint {
  const parsed: Parsed<bigint> = parseAmount(typed, currency);
  if (parsed.ok && parsed.value > 0n) return parsed.value;
  throw new StemmaError('bad-input', parsed.ok ? 'Type an amount above zero.' : parsed.message);
}

async function toRule({ network }: Actor, typed: TypedFollowTerms): Promise<FollowRule> {
  if (typed.kind === 'paid') {
    const asset = typed.contract.trim() ? await fetchAsset(network, typed.contract) : nativeAsset(network);
    return { price: { asset, amount: positiveAmount(typed.amount, asset) } };
  }
  const contract = await requireContract(network, typed.contract);
  const inquiry = { chainId: network.chainId, contract, kind: typed.standard };
  const facts = await inspectContract(() => chainReader(network), inquiry);
  const decimals = typed.standard === 'ERC-20' ? (facts.decimals ?? 0) : 0;
  const amount = positiveAmount(typed.amount, { symbol: facts.symbol ?? 'This token', decimals });
  const needsId = typed.standard === 'ERC-1155';
  if (needsId && !/^\d{1,77}$/.test(typed.tokenId.trim()))
    throw new StemmaError('bad-input', 'Type the token’s id as a whole number.');
  return {
    standard: typed.standard,
    contract,
    amount: formatUnits(amount, decimals),
    tokenId: needsId ? typed.tokenId.trim() : undefined,
  };
}

/** Replaces all of the account's follow rules. Those who already follow are not affected. */
export async function setFollowTerms(
  actor: Actor,
  typed: TypedFollowTerms,
  options?: WriteOptions,
): Promise<void> {
  const required = typed.kind === 'free' ? [] : [await toRule(actor, typed)];
  const { ruleIds } = await fetchFollowTerms(actor, actor.profile.address);
  if (required.length + ruleIds.length === 0) return;
  await replaceFollowRules(actor, ruleIds, required, options);
}
