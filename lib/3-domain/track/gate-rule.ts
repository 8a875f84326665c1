import { z } from 'zod';
import type { Address } from '../../1-base/network/types';

export const MAX_CONDITIONS = 5;
export const MAX_LISTED_IDS = 100;
export const MAX_DAYS = 3650;
/** In a call's arguments, the listener's address. */
export const LISTENER = ':userAddress';

export const COMPARISONS = {
  '>=': 'at least',
  '>': 'more than',
  '==': 'exactly',
  '!=': 'anything but',
  '<': 'less than',
  '<=': 'at most',
} as const;
export type Comparison = keyof typeof COMPARISONS;

export const addressSchema = z.custom<Address>(
  (value) => typeof value === 'string' && /^0x[0-9a-f]{40}$/i.test(value),
  'must be an address',
);
/** A uint256 in decimal. */
export const uint256Schema = z
  .string()
  .regex(/^\d{1,78}$/)
  .refine((text) => !/^\d+$/.test(text) || BigInt(text) < 2n ** 256n);
const comparison = z.enum(['>=', '>', '==', '!=', '<', '<=']);
const onChain = { chainId: z.number().int().positive(), contract: addressSchema };

// Strict throughout: a keyholder that ignored a field it did not know could let in too many.
export const ConditionSchema = z.discriminatedUnion('type', [
  z
    .object({
      type: z.literal('collected'),
      post: uint256Schema.optional(),
      withinDays: z.number().int().min(1).max(MAX_DAYS).optional(),
    })
    .strict(),
  z.object({ type: z.literal('follows'), account: addressSchema.optional() }).strict(),
  z.object({ type: z.literal('is'), address: addressSchema }).strict(),
  z
    .object({
      type: z.literal('nft'),
      ...onChain,
      standard: z.enum(['ERC-721', 'ERC-1155']),
      name: z.string().max(60).optional(),
      ids: z.array(uint256Schema).min(1).max(MAX_LISTED_IDS).optional(),
      range: z.tuple([uint256Schema, uint256Schema]).optional(),
    })
    .strict(),
  z
    .object({
      type: z.literal('erc20'),
      ...onChain,
      symbol: z.string().max(20),
      decimals: z.number().int().min(0).max(77),
      comparison,
      amount: uint256Schema,
    })
    .strict(),
  z
    .object({
      type: z.literal('call'),
      ...onChain,
      signature: z.string().max(300),
      args: z.array(z.string().max(200)).max(8),
      comparison,
      value: z.string().max(200),
    })
    .strict(),
]);

const groupOf = <Item extends z.ZodTypeAny>(item: Item) =>
  z.object({ type: z.enum(['all', 'any']), of: z.array(item).min(1).max(MAX_CONDITIONS) }).strict();

export const RuleSchema = groupOf(z.union([ConditionSchema, groupOf(ConditionSchema)]));

/** Without `post`, `collected` means the gated track; without `account`, `follows` means its author. */
export type Condition = z.infer<typeof ConditionSchema>;
export type ConditionOf<Type> = Extract<Condition, { type: Type }>;
/** Who may open a lock: all or any of some conditions, nested one level at most. */
export type Rule = z.infer<typeof RuleSchema>;
export type RuleNode = Condition | { type: 'all' | 'any'; of: RuleNode[] };

export const conditionsIn = (node: RuleNode): Condition[] =>
  'of' in node ? node.of.flatMap(conditionsIn) : [node];

/** Whether a condition is to collect the gated track itself. */
export const isCollectOfThis = (node: RuleNode): boolean =>
  node.type === 'collected' && node.post === undefined;

/** Whether collecting the gated track is enough to meet a rule. */
export const collectingSuffices = (node: RuleNode): boolean =>
  'of' in node ? node.of[node.type === 'all' ? 'every' : 'some'](collectingSuffices) : isCollectOfThis(node);

/** A rule of one condition. */
export const only = (condition: Condition): Rule => ({ type: 'all', of: [condition] });

/** A rule as canonical JSON. Parsing puts keys in one order, so equal rules give equal text. */
export const ruleText = (rule: Rule): string => JSON.stringify(RuleSchema.parse(rule));

/** In a rule that is not yet published, stands for the post that is the author's membership. */
export const OWN_MEMBERSHIP = '0';

const isOwnMembership = (node: RuleNode): boolean =>
  node.type === 'collected' && node.post === OWN_MEMBERSHIP;

export const namesOwnMembership = (rule: Rule): boolean => conditionsIn(rule).some(isOwnMembership);

/** Puts the membership post's id in place of `OWN_MEMBERSHIP`. */
export function withOwnMembership<Node extends RuleNode>(node: Node, post: string): Node {
  if ('of' in node) return { ...node, of: node.of.map((part) => withOwnMembership(part, post)) };
  return isOwnMembership(node) ? { ...node, post } : node;
}

/** Parses a number of days: `30` or `30 days`. Undefined for anything else, or out of range. */
export function parseDays(typed: string): number | undefined {
  const days = Number(/^(\d+)\s*(days?)?$/i.exec(typed.trim())?.[1]);
  return days >= 1 && days <= MAX_DAYS ? days : undefined;
}
