import { and, eq, type SQL, sql } from 'drizzle-orm';
import { type Address, keccak256, stringToHex } from 'viem';
import { addresses } from '../../chain/addresses';
import { type UsernameRow, usernames } from '../../db/schema';
import { type Context, type Operations, type Optional, requireSession } from '../context';
import { allowOnly, badInput, exactlyOne, notBuiltReason } from '../errors';
import { type PageRequest, paginate } from '../pagination';

export interface UsernameInput {
  localName: string;
  namespace: Address;
}

interface UsernamesRequest extends PageRequest {
  orderBy: 'LAST_MINTED' | 'FIRST_MINTED';
  filter?: Optional<{ owner: Address; linkedTo: Address; namespace: Address; localNameQuery: string }> | null;
}

/** The rules that Namespace.sol enforces, restated so that a refusal can name the one that was broken. */
const RULES = [
  {
    type: 'USERNAME_LENGTH',
    reason: 'USERNAME_LENGTH_NOT_WITHIN_RANGE',
    message: 'A username has 5 to 26 characters.',
    pattern: /^.{5,26}$/s,
  },
  {
    type: 'USERNAME_SIMPLE_CHARSET',
    reason: 'USERNAME_NOT_A_SIMPLE_CHARSET',
    message: 'A username has only a-z, 0-9, "-" and "_", and starts with a letter or digit.',
    pattern: /^[a-z0-9][a-z0-9_-]*$/,
  },
];

/** Postgres refuses NUL in a parameter. No stored text has one, so any other absent character will do. */
export const searchable = (text: string): string => text.toLowerCase().replaceAll('\0', '\uffff');

export function isUsername({ localName, namespace }: UsernameInput): SQL {
  return namespace === addresses.namespace ? eq(usernames.localName, searchable(localName)) : sql`false`;
}

export function usernameContains(query: string): SQL {
  return sql`strpos(${usernames.localName}, ${searchable(query)}) > 0`;
}

/** Why this username cannot be created, as the result type that says so; undefined if it can. */
export async function usernameObstacle(
  username: UsernameInput,
  { db }: Context,
): Promise<object | undefined> {
  const { localName, namespace } = username;
  if (namespace !== addresses.namespace) throw badInput(`There is no namespace ${namespace}.`);
  const required = RULES.filter(({ pattern }) => !pattern.test(localName)).map((rule) => ({
    ...rule,
    id: keccak256(stringToHex(rule.type)),
    rule: namespace,
    config: [],
  }));
  if (required.length > 0) {
    return {
      __typename: 'NamespaceOperationValidationFailed',
      reason: required.map(({ message }) => message).join(' '),
      unsatisfiedRules: { required, anyOf: [] },
    };
  }
  const [taken] = await db.select().from(usernames).where(isUsername(username));
  return (
    taken && { __typename: 'UsernameTaken', ownedBy: taken.account, reason: `lens/${localName} is taken.` }
  );
}

export const usernameQueries = {
  async username(request: Optional<{ id: string; username: UsernameInput }>, { db }: Context) {
    exactlyOne(request);
    allowOnly('username', request, ['username']);
    if (!request.username) return null;
    return (await db.select().from(usernames).where(isUsername(request.username)))[0];
  },

  usernames(request: UsernamesRequest, { db }: Context) {
    const { owner, linkedTo, namespace, localNameQuery } = request.filter ?? {};
    const conditions = and(
      owner ? eq(usernames.account, owner) : undefined,
      linkedTo ? eq(usernames.account, linkedTo) : undefined,
      namespace && namespace !== addresses.namespace ? sql`false` : undefined,
      localNameQuery ? usernameContains(localNameQuery) : undefined,
    );
    return paginate(request, {
      key: usernames.position,
      direction: request.orderBy === 'FIRST_MINTED' ? 'asc' : 'desc',
      fetch: (window, order, limit) =>
        db
          .select({ key: usernames.position, item: usernames })
          .from(usernames)
          .where(and(conditions, window))
          .orderBy(order)
          .limit(limit),
    });
  },

  async canCreateUsername(request: UsernameInput, context: Context) {
    requireSession(context);
    const passed = { __typename: 'NamespaceOperationValidationPassed', passed: true };
    return (await usernameObstacle(request, context)) ?? passed;
  },
} satisfies Operations;

const idOf = ({ localName }: UsernameRow): string => BigInt(keccak256(stringToHex(localName))).toString();

export const usernameTypes = {
  Username: {
    id: idOf,
    value: ({ localName }: UsernameRow) => `lens/${localName}`,
    namespace: () => addresses.namespace,
    linkedTo: ({ account }: UsernameRow) => account,
    ownedBy: ({ account }: UsernameRow) => account,
    timestamp: ({ createdAt }: UsernameRow) => createdAt,
    operations(username: UsernameRow, _: unknown, { session }: Context) {
      const refused = {
        __typename: 'NamespaceOperationValidationFailed',
        reason: notBuiltReason('Changing usernames'),
      };
      return (
        session?.account && {
          id: idOf(username),
          canRemove: refused,
          canAssign: refused,
          canUnassign: refused,
        }
      );
    },
  },
};
