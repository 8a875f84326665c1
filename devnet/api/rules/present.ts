import { type Address, formatUnits, type Hex } from 'viem';
import { addresses } from '../../chain/addresses';
import type { Rule } from '../../chain/rules';
import type { Token } from '../../chain/tokens';
import { demandOf, priceOf } from './judge';

/** A rule as the API shows it, both in a list of rules and in a refusal. */
export interface ShownRule {
  id: Hex;
  type: string;
  isRequired: boolean;
  address: Address;
  config: object[];
  /** The reason and sentence that a refusal gives for it. */
  reason: string;
  message: string;
}

type Primitive = 'post' | 'follow' | 'namespace';

const FOLLOWERS_ONLY = { type: 'FOLLOWERS_ONLY', reason: 'POST_NOT_A_FOLLOWER' };
const LENGTH = { type: 'USERNAME_LENGTH', reason: 'USERNAME_LENGTH_NOT_WITHIN_RANGE' };
const FOLLOW_NAMES = {
  followersOnly: FOLLOWERS_ONLY,
  payment: { type: 'SIMPLE_PAYMENT', reason: 'FOLLOW_SIMPLE_PAYMENT_NOT_ENOUGH_BALANCE' },
  tokenGate: { type: 'TOKEN_GATED', reason: 'FOLLOW_TOKEN_GATED_NOT_A_TOKEN_HOLDER' },
  length: LENGTH,
};
const NAMESPACE_NAMES = {
  ...FOLLOW_NAMES,
  payment: { type: 'PRICE_PER_LENGTH', reason: 'USERNAME_PRICE_PER_LENGTH_NOT_ENOUGH_BALANCE' },
  tokenGate: { type: 'TOKEN_GATED', reason: 'TOKEN_GATED_NOT_A_TOKEN_HOLDER' },
};
const EXECUTES_ON = { post: ['CREATING_POST'], follow: [], namespace: ['CREATING'] };

/** With a name's length, a price by length is shown as the price of that name. */
export function showRule(primitive: Primitive, rule: Rule, nameLength?: number): ShownRule {
  return {
    ...(primitive === 'namespace' ? NAMESPACE_NAMES : FOLLOW_NAMES)[rule.kind],
    id: rule.id,
    isRequired: rule.isRequired,
    address: addresses.ruleBook,
    config: configOf(primitive, rule, nameLength),
    message: demandOf(rule, nameLength),
  };
}

/** The `required` and `anyOf` lists, of rules or of unsatisfied rules. */
export function ruleLists(primitive: Primitive, rules: ShownRule[]): object {
  const all = rules.map((rule) => ({ ...rule, rule: rule.address, executesOn: EXECUTES_ON[primitive] }));
  return {
    required: all.filter(({ isRequired }) => isRequired),
    anyOf: all.filter(({ isRequired }) => !isRequired),
  };
}

export function rulesOf(primitive: Primitive, rules: Rule[]): object {
  return ruleLists(
    primitive,
    rules.map((rule) => showRule(primitive, rule)),
  );
}

/** The fields of a `…ValidationFailed` result that these rules cause. */
export function unsatisfied(
  primitive: Primitive,
  rules: ShownRule[],
): { reason: string; unsatisfiedRules: object } {
  return {
    reason: rules.map(({ message }) => message).join(' '),
    unsatisfiedRules: ruleLists(primitive, rules),
  };
}

/** On Lens a block is a rule of the feed and of the graph. */
export function blockingRule(
  reason: 'FEED_ACCOUNT_BLOCKED' | 'GRAPH_ACCOUNT_BLOCKED',
  blocker: Address,
): ShownRule {
  const message = `${blocker} has blocked this account.`;
  return {
    id: '0x',
    type: 'ACCOUNT_BLOCKING',
    isRequired: true,
    address: addresses.graph,
    config: [],
    reason,
    message,
  };
}

const address = (key: string, address: Address): object => ({ __typename: 'AddressKeyValue', key, address });
const text = (key: string, string: string): object => ({ __typename: 'StringKeyValue', key, string });
const int = (key: string, int: number): object => ({ __typename: 'IntKeyValue', key, int });
const flag = (key: string, boolean: boolean): object => ({ __typename: 'BooleanKeyValue', key, boolean });
const decimal = (key: string, units: bigint | number | string, decimals: number): object => ({
  __typename: 'BigDecimalKeyValue',
  key,
  bigDecimal: formatUnits(BigInt(units), decimals),
});

const asset = (token: Token): object[] => [
  address('assetContract', token.address),
  text('assetName', token.name),
  text('assetSymbol', token.symbol),
  int('assetDecimals', token.decimals),
];

function configOf(primitive: Primitive, rule: Rule, nameLength?: number): object[] {
  switch (rule.kind) {
    case 'followersOnly':
      return [
        address('graph', addresses.graph),
        flag('repliesRestricted', rule.restricts.COMMENT),
        flag('repostsRestricted', rule.restricts.REPOST),
        flag('quotesRestricted', rule.restricts.QUOTE),
      ];
    case 'payment': {
      const { decimals } = rule.token;
      const array = rule.overrides.map(({ length, amount }) => ({
        __typename: 'DictionaryKeyValue',
        key: String(length),
        dictionary: [int('length', length), decimal('amount', amount, decimals)],
      }));
      return [
        ...asset(rule.token),
        decimal('amount', priceOf(rule, nameLength).value, decimals),
        address('recipient', rule.recipient),
        decimal('referralShare', rule.referralBps, 2),
        ...(primitive === 'namespace' ? [{ __typename: 'ArrayKeyValue', key: 'costOverrides', array }] : []),
      ];
    }
    case 'tokenGate':
      return [
        ...asset(rule.token),
        decimal('amount', rule.amount, rule.token.decimals),
        text('tokenStandard', rule.standard),
        ...(rule.standard === 'ERC1155' ? [text('typeId', rule.typeId)] : []),
      ];
    case 'length':
      return [
        ...(rule.min ? [int('minLength', rule.min)] : []),
        ...(rule.max ? [int('maxLength', rule.max)] : []),
      ];
  }
}
