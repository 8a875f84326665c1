import { bigDecimal, evmAddress, graphql } from '@lens-protocol/client';
import { updateAccountFollowRules } from '@lens-protocol/client/actions';
import type { Address } from '../../1-base/network/types';
import type { Actor } from './actor';
import { lensAmount } from './amount';
import type { Reader } from './client';
import { queryLens, type ResultOf } from './client';
import { type Charge, ConfigFields } from './rule-config';
import { submitIdempotent } from './submit-idempotent';
import type { WriteOptions } from './transaction';

const TermsQuery = graphql(
  `query StemmaFollowTerms($request: AccountRequest!) {
    value: account(request: $request) {
      rules {
        required { id type config { ...StemmaRuleConfig } }
        anyOf { id type config { ...StemmaRuleConfig } }
      }
      operations {
        canFollow {
          __typename
          ... on AccountFollowOperationValidationFailed { unsatisfiedRules { required { reason } anyOf { reason } } }
        }
      }
    }
  }`,
  [ConfigFields],
);

/** An account's follow rules, and whether the reader meets them. */
export const queryFollowRules = (
  reader: Reader,
  account: Address,
): Promise<ResultOf<typeof TermsQuery>['value']> =>
  queryLens(reader, TermsQuery, { request: { address: evmAddress(account) } });

/** A price to pay, or a token to hold. `amount` is in whole tokens. */
export type FollowRule =
  | { price: Charge }
  | { standard: 'ERC-20' | 'ERC-721' | 'ERC-1155'; contract: Address; amount: string; tokenId?: string };

function toLensRule({ profile }: Actor, rule: FollowRule) {
  if ('price' in rule)
    return {
      simplePaymentRule: {
        ...lensAmount(rule.price.asset, rule.price.amount),
        recipient: evmAddress(profile.address),
      },
    };
  const token = {
    standard: rule.standard.replace('-', '') as never,
    currency: evmAddress(rule.contract),
    value: bigDecimal(rule.amount),
    typeId: rule.tokenId as never,
  };
  return { tokenGatedRule: { token } };
}

export function replaceFollowRules(
  actor: Actor,
  oldIds: string[],
  rules: FollowRule[],
  options?: WriteOptions,
): Promise<void> {
  const request = {
    graph: evmAddress(actor.network.lensGraph),
    toAdd: { required: rules.map((rule) => toLensRule(actor, rule)) },
    toRemove: oldIds as never,
  };
  return submitIdempotent(actor, () => updateAccountFollowRules(actor.lens, request), options);
}
