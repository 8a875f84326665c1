import { and, eq, inArray, isNotNull, or, type SQL, sql } from 'drizzle-orm';
import type { Address, Hash } from 'viem';
import { type AccountRow, accounts, blocks, type ManagerRow, managers, usernames } from '../../db/schema';
import { sponsorOf } from '../auth/authorization';
import { findManager } from '../auth/sessions';
import { type Context, type Operations, type Optional, requireAccount } from '../context';
import { allowOnly, exactlyOne, forbidden } from '../errors';
import { type PageRequest, paginate } from '../pagination';
import { windowName } from './apps';
import { isUsername, type UsernameInput, usernameContains } from './usernames';

interface AccountsRequest extends PageRequest {
  orderBy: keyof typeof ORDER_KEYS;
  filter?: Optional<{ searchBy: { localNameQuery: string; namespaces: Address[] } }> | null;
}

interface AvailableRequest extends PageRequest {
  managedBy: Address;
  includeOwned: boolean;
  hiddenFilter: 'ALL' | 'NONE_HIDDEN' | 'HIDDEN_ONLY';
}

/** What sorts accounts, given the name by which each was found. The address keeps the keys unique. */
const ORDER_KEYS = {
  ALPHABETICAL: (name: SQL) => sql<string>`coalesce(${name}, '~') || ' ' || ${accounts.address}`,
  // Every score is zero here, so age decides.
  ACCOUNT_SCORE: () => sql<number>`${accounts.position}`,
  // Of the names that contain the query, the shortest is the closest.
  BEST_MATCH: (name: SQL) =>
    sql<string>`coalesce(lpad(length(${name})::text, 2, '0') || ${name}, '~') || ' ' || ${accounts.address}`,
};

function findAccounts({ db }: Context, condition: SQL | undefined): Promise<AccountRow[]> {
  return db
    .select()
    .from(accounts)
    .where(condition ?? sql`false`)
    .orderBy(accounts.position);
}

/** The first of an account's assigned names that meets the condition, or null. */
function nameWhere(condition: SQL | undefined): SQL {
  const isOwn = and(eq(usernames.account, accounts.address), eq(usernames.isAssigned, true), condition);
  return sql`(select min(local_name) from ${usernames} where ${isOwn})`;
}

export const isNamed = (username: UsernameInput): SQL => isNotNull(nameWhere(isUsername(username)));

function asAvailable(account: AccountRow, manager: ManagerRow | null | undefined): object {
  return manager
    ? { ...manager, __typename: 'AccountManaged', account }
    : { __typename: 'AccountOwned', account, addedAt: account.createdAt };
}

export const accountQueries = {
  async account(
    request: Optional<{ address: Address; username: UsernameInput; txHash: Hash }>,
    context: Context,
  ) {
    exactlyOne(request);
    allowOnly('account', request, ['address', 'username', 'txHash']);
    const { address, username, txHash } = request;
    if (address) return context.loaders.account.load(address);
    const condition = or(
      username ? isNamed(username) : undefined,
      txHash ? eq(accounts.txHash, txHash) : undefined,
    );
    return (await findAccounts(context, condition))[0];
  },

  accountsBulk(
    request: Optional<{ addresses: Address[]; usernames: UsernameInput[]; ownedBy: Address[] }>,
    context: Context,
  ) {
    exactlyOne(request);
    allowOnly('accountsBulk', request, ['addresses', 'usernames', 'ownedBy']);
    return findAccounts(
      context,
      or(
        inArray(accounts.address, request.addresses ?? []),
        inArray(accounts.owner, request.ownedBy ?? []),
        ...(request.usernames ?? []).map(isNamed),
      ),
    );
  },

  accounts(request: AccountsRequest, { db }: Context) {
    const search = request.filter?.searchBy;
    const name = nameWhere(
      search
        ? and(inArray(usernames.namespace, search.namespaces), usernameContains(search.localNameQuery))
        : undefined,
    );
    const key = ORDER_KEYS[request.orderBy](name);
    return paginate(request, {
      key,
      direction: 'asc',
      fetch: (window, order, limit) =>
        db
          .select({ key, item: accounts })
          .from(accounts)
          .where(and(search ? isNotNull(name) : undefined, window))
          .orderBy(order)
          .limit(limit),
    });
  },

  accountsAvailable(request: AvailableRequest, { db }: Context) {
    const { managedBy, includeOwned, hiddenFilter } = request;
    const conditions = and(
      or(isNotNull(managers.manager), includeOwned ? eq(accounts.owner, managedBy) : undefined),
      // Hiding is not built, so no account is hidden.
      hiddenFilter === 'HIDDEN_ONLY' ? sql`false` : undefined,
    );
    return paginate(request, {
      key: accounts.position,
      direction: 'asc',
      async fetch(window, order, limit) {
        const rows = await db
          .select({ account: accounts, manager: managers })
          .from(accounts)
          .leftJoin(managers, and(eq(managers.account, accounts.address), eq(managers.manager, managedBy)))
          .where(and(conditions, window))
          .orderBy(order)
          .limit(limit);
        return rows.map(({ account, manager }) => ({
          key: account.position,
          item: asAvailable(account, account.owner === managedBy ? null : manager),
        }));
      },
    });
  },

  accountManagers(request: PageRequest, context: Context) {
    const { account } = requireAccount(context);
    return paginate(request, {
      key: managers.position,
      direction: 'asc',
      fetch: (window, order, limit) =>
        context.db
          .select({ key: managers.position, item: managers })
          .from(managers)
          .where(and(eq(managers.account, account), window))
          .orderBy(order)
          .limit(limit),
    });
  },

  accountsBlocked(request: PageRequest, context: Context) {
    const { account } = requireAccount(context);
    return paginate(request, {
      key: blocks.position,
      direction: 'desc',
      async fetch(window, order, limit) {
        const rows = await context.db
          .select({ key: blocks.position, account: accounts, blockedAt: blocks.createdAt })
          .from(blocks)
          .innerJoin(accounts, eq(accounts.address, blocks.target))
          .where(and(eq(blocks.account, account), window))
          .orderBy(order)
          .limit(limit);
        return rows.map((item) => ({ key: item.key, item }));
      },
    });
  },

  async me(_: undefined, context: Context) {
    const { db, loaders, paymaster, relayer } = context;
    const session = requireAccount(context);
    const account = await loaders.account.load(session.account);
    const isOwner = account?.owner === session.signer;
    const manager = isOwner ? undefined : await findManager(db, session.account, session.signer);
    if (!account || !(isOwner || manager))
      throw forbidden(`${session.signer} no longer controls this account.`);
    const { window, allowance, used, left } = paymaster.usage(session, await sponsorOf(context, session));
    return {
      loggedInAs: asAvailable(account, manager),
      isSignless: Boolean(await findManager(db, session.account, relayer.address)),
      isSponsored: allowance > 0,
      appLoggedIn: session.app,
      limit: { window: windowName(window), allowance, allowanceUsed: used, allowanceLeft: left },
    };
  },
} satisfies Operations;
