import { GraphQLScalarType } from 'graphql';
import { getAddress, isAddress, isHash, isHex, maxUint256, parseEther } from 'viem';
import { badInput } from './errors';

/** A scalar written as a string. `parse` returns undefined to refuse it. */
function textScalar(name: string, expected: string, parse: (text: string) => unknown): GraphQLScalarType {
  return new GraphQLScalarType({
    name,
    serialize: (value) => (value instanceof Date ? value.toISOString() : String(value)),
    parseValue(value) {
      const parsed = typeof value === 'string' ? parse(value) : undefined;
      if (parsed === undefined) throw badInput(`${name} must be ${expected}.`);
      return parsed;
    },
  });
}

const matching =
  (pattern: RegExp) =>
  (text: string): string | undefined =>
    pattern.test(text) ? text : undefined;

/**
 * The schema's custom scalars.
 * Inputs arrive at resolvers checked and in one spelling: checksummed addresses, amounts times 10^18, dates.
 */
export const scalars = {
  EvmAddress: textScalar('EvmAddress', '0x and 40 hex digits', (text) =>
    isAddress(text, { strict: false }) ? getAddress(text) : undefined,
  ),
  TxHash: textScalar('TxHash', '0x and 64 hex digits', (text) =>
    isHash(text) ? text.toLowerCase() : undefined,
  ),
  AuthenticationSignature: textScalar('AuthenticationSignature', 'hex', (text) =>
    isHex(text) ? text : undefined,
  ),
  EcdsaSignature: textScalar('EcdsaSignature', 'hex', (text) => (isHex(text) ? text : undefined)),
  RuleId: textScalar('RuleId', '0x and 64 hex digits', (text) =>
    isHash(text) ? text.toLowerCase() : undefined,
  ),
  BlockchainData: textScalar(
    'BlockchainData',
    '0x and whole bytes in hex',
    matching(/^0x([0-9a-fA-F]{2})*$/),
  ),
  PostId: textScalar('PostId', "a post's id or slug", matching(/^[0-9a-z]{1,78}$/)),
  UUID: textScalar('UUID', 'a UUID', matching(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i)),
  URI: textScalar('URI', 'an absolute URI', (text) => (URL.canParse(text) ? text : undefined)),
  BigInt: textScalar('BigInt', 'a whole number', (text) =>
    /^\d+$/.test(text) && BigInt(text) <= maxUint256 ? BigInt(text) : undefined,
  ),
  BigDecimal: textScalar('BigDecimal', 'an amount with at most 18 decimals, such as "1.5"', (text) =>
    /^\d+(\.\d{1,18})?$/.test(text) && parseEther(text) <= maxUint256 ? parseEther(text) : undefined,
  ),
  DateTime: textScalar('DateTime', 'an ISO 8601 date and time', (text) =>
    /^\d{4}-\d\d-\d\dT/.test(text) && !Number.isNaN(Date.parse(text)) ? new Date(text) : undefined,
  ),
  AlwaysTrue: new GraphQLScalarType({
    name: 'AlwaysTrue',
    parseValue(value) {
      if (value !== true) throw badInput('AlwaysTrue must be true.');
      return value;
    },
  }),
};
