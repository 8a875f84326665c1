import {
  type Address,
  decodeAbiParameters,
  encodeAbiParameters,
  encodePacked,
  type Hex,
  keccak256,
  parseAbiParameters,
} from 'viem';
import type { ReferenceKind } from './post-calls';
import { STANDARDS, type Standard, type Token } from './tokens';

// Amounts are decimal strings in the token's smallest unit, because rules are stored as JSON.

interface FollowersOnlyRule {
  kind: 'followersOnly';
  restricts: Record<ReferenceKind, boolean>;
}

export interface PaymentRule {
  kind: 'payment';
  token: Token;
  amount: string;
  recipient: Address;
  referralBps: number;
  /** Other prices for usernames of given lengths. */
  overrides: { length: number; amount: string }[];
}

interface TokenGateRule {
  kind: 'tokenGate';
  standard: Standard;
  token: Token;
  typeId: string;
  amount: string;
}

/** Zero means no bound. */
interface LengthRule {
  kind: 'length';
  min: number;
  max: number;
}

export type RuleTerms = FollowersOnlyRule | PaymentRule | TokenGateRule | LengthRule;
export type Rule = RuleTerms & { id: Hex; isRequired: boolean };

/** `Rule` in RuleTypes.sol. */
export interface EncodedRule {
  kind: number;
  isRequired: boolean;
  config: Hex;
}

const KINDS = ['followersOnly', 'payment', 'tokenGate', 'length'] as const;
const ABI = {
  followersOnly: parseAbiParameters('(bool COMMENT, bool QUOTE, bool REPOST)'),
  payment: parseAbiParameters(
    '(address token, uint256 amount, address recipient, uint16 referralBps, (uint8 length, uint256 amount)[] overrides)',
  ),
  tokenGate: parseAbiParameters('(uint8 standard, address token, uint256 typeId, uint256 amount)'),
  length: parseAbiParameters('(uint8 min, uint8 max)'),
};

export function encodeRule(terms: RuleTerms, isRequired: boolean): EncodedRule {
  return { kind: KINDS.indexOf(terms.kind), isRequired, config: encodeTerms(terms) };
}

export async function decodeRule(
  { kind, isRequired, config }: EncodedRule,
  describeToken: (address: Address) => Promise<Token>,
): Promise<Rule> {
  const identity = {
    id: keccak256(encodePacked(['uint8', 'bool', 'bytes'], [kind, isRequired, config])),
    isRequired,
  };
  switch (KINDS[kind]) {
    case 'followersOnly':
      return {
        ...identity,
        kind: 'followersOnly',
        restricts: decodeAbiParameters(ABI.followersOnly, config)[0],
      };
    case 'payment': {
      const [price] = decodeAbiParameters(ABI.payment, config);
      return {
        ...identity,
        ...price,
        kind: 'payment',
        token: await describeToken(price.token),
        amount: String(price.amount),
        overrides: price.overrides.map(({ length, amount }) => ({ length, amount: String(amount) })),
      };
    }
    case 'tokenGate': {
      const [gate] = decodeAbiParameters(ABI.tokenGate, config);
      return {
        ...identity,
        kind: 'tokenGate',
        standard: STANDARDS[gate.standard] ?? 'ERC20',
        token: await describeToken(gate.token),
        typeId: String(gate.typeId),
        amount: String(gate.amount),
      };
    }
    default:
      return { ...identity, kind: 'length', ...decodeAbiParameters(ABI.length, config)[0] };
  }
}

function encodeTerms(terms: RuleTerms): Hex {
  switch (terms.kind) {
    case 'followersOnly':
      return encodeAbiParameters(ABI.followersOnly, [terms.restricts]);
    case 'payment': {
      const overrides = terms.overrides.map(({ length, amount }) => ({ length, amount: BigInt(amount) }));
      return encodeAbiParameters(ABI.payment, [
        { ...terms, token: terms.token.address, amount: BigInt(terms.amount), overrides },
      ]);
    }
    case 'tokenGate':
      return encodeAbiParameters(ABI.tokenGate, [
        {
          standard: STANDARDS.indexOf(terms.standard),
          token: terms.token.address,
          typeId: BigInt(terms.typeId),
          amount: BigInt(terms.amount),
        },
      ]);
    case 'length':
      return encodeAbiParameters(ABI.length, [terms]);
  }
}
