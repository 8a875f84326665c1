import { and, eq, type SQL, sql } from 'drizzle-orm';
import { type Address, keccak256, stringToHex } from 'viem';
import { addresses } from '../../chain/addresses';
import { type UsernameRow, usernames } from '../../db/schema';
import type { Context, Operations, Optional } from '../context';
import { allowOnly, exactlyOne, notBuiltReason } from '../errors';
import { searchable } from '../filters';
import { type PageRequest, paginate } from '../pagination';

export interface UsernameInput {
  localName: string;
  namespace: Address;
}

interface UsernamesRequest extends PageRequest {
  orderBy: 'LAST_MINTED' | 'FIRST_MINTED';
  filter?: Optional<{ owner: Address; linkedTo: Address; namespace: Address; localNameQuery: string }> | null;
}

export function isUsername({ localName, namespace }: UsernameInput): SQL {
  return sql`(${eq(usernames.namespace, namespace)} and ${eq(usernames.localName, searchable(localName))})`;
}

export function usernameContains(query: string): SQL {
  return sql`strpos(${usernames.localName}, ${searchable(query)}) > 0`;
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
      linkedTo ? and(eq(usernames.account, linkedTo), eq(usernames.isAssigned, true)) : undefined,
      namespace ? eq(usernames.namespace, namespace) : undefined,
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
} satisfies Operations;

function idOf({ namespace, localName }: UsernameRow): string {
  const name = namespace === addresses.namespace ? localName : `${namespace}/${localName}`;
  return BigInt(keccak256(stringToHex(name))).toString();
}

export const usernameTypes = {
  Username: {
    id: idOf,
    value: async ({ namespace, localName }: UsernameRow, _: unknown, { loaders }: Context) =>
      `${(await loaders.namespace.load(namespace))?.namespace}/${localName}`,
    linkedTo: ({ account, isAssigned }: UsernameRow) => (isAssigned ? account : null),
    ownedBy: ({ account }: UsernameRow) => account,
    timestamp: ({ createdAt }: UsernameRow) => createdAt,
    operations(username: UsernameRow, _: unknown, { session }: Context) {
      const refused = {
        __typename: 'NamespaceOperationValidationFailed',
        reason: notBuiltReason('Moving or removing a username'),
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
