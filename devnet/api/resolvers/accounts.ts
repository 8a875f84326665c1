import { and, eq, inArray, isNotNull, or, type SQL, sql } from 'drizzle-orm';
import type { Address, Hash } from 'viem';
import { addresses } from '../../chain/addresses';
import { type AccountRow, accounts, type ManagerRow, managers, usernames } from '../../db/schema';
import { findManager } from '../auth/sessions';
import { type Context, type Operations, type Optional, requireAccount } from '../context';
import { allowOnly, exactlyOne, forbidden } from '../errors';
import { type PageRequest, paginate } from '../pagination';
import { followOperations } from './follows';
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

const ORDER_KEYS = {
  ALPHABETICAL: sql<string>`${usernames.localName}`,
  // Every score is zero here, so age decides.
  ACCOUNT_SCORE: sql<number>`${accounts.position}`,
  // Of the names that contain the query, the shortest is the closest.
  BEST_MATCH: sql<string>`lpad(length(${usernames.localName})::text, 2, '0') || ${usernames.localName}`,
};

async function findAccounts({ db }: Context, condition: SQL | undefined): Promise<AccountRow[]> {
  const rows = await db
    .select({ account: accounts })
    .from(accounts)
    .leftJoin(usernames, eq(usernames.account, accounts.address))
    .where(condition ?? sql`false`)
    .orderBy(accounts.position);
  return rows.map(({ account }) => account);
}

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
      username ? isUsername(username) : undefined,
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
        ...(request.usernames ?? []).map(isUsername),
      ),
    );
  },

  accounts(request: AccountsRequest, { db }: Context) {
    const search = request.filter?.searchBy;
    const matches = search?.namespaces.includes(addresses.namespace)
      ? usernameContains(search.localNameQuery)
      : sql`false`;
    const key = ORDER_KEYS[request.orderBy];
    return paginate(request, {
      key,
      direction: 'asc',
      fetch: (window, order, limit) =>
        db
          .select({ key, item: accounts })
          .from(accounts)
          .innerJoin(usernames, eq(usernames.account, accounts.address))
          .where(and(search ? matches : undefined, window))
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

  async me(_: undefined, context: Context) {
    const { db, loaders, paymaster, relayer } = context;
    const session = requireAccount(context);
    const account = await loaders.account.load(session.account);
    const isOwner = account?.owner === session.signer;
    const manager = isOwner ? undefined : await findManager(db, session.account, session.signer);
    if (!account || !(isOwner || manager))
      throw forbidden(`${session.signer} no longer controls this account.`);
    const { allowance, used, left } = paymaster.usage(session);
    return {
      loggedInAs: asAvailable(account, manager),
      isSignless: Boolean(await findManager(db, session.account, relayer.address)),
      isSponsored: allowance > 0,
      appLoggedIn: session.app,
      limit: { window: 'HOUR', allowance, allowanceUsed: used, allowanceLeft: left },
    };
  },
} satisfies Operations;

/** True of every account for as long as muting, blocking and reporting are not built. */
const NO_RELATIONSHIP = {
  isMutedByMe: false,
  isBlockedByMe: false,
  hasBlockedMe: false,
  canBlock: false,
  canUnblock: false,
  hasReported: false,
};

export const accountTypes = {
  Account: {
    score: () => 0,
    rules: () => ({ required: [], anyOf: [] }),
    actions: () => [],
    isMemberOf: () => false,
    username(
      account: AccountRow,
      { request }: { request: Optional<{ namespace: Address }> },
      { loaders }: Context,
    ) {
      const namespace = request.namespace ?? addresses.namespace;
      return namespace === addresses.namespace ? loaders.usernameOf.load(account.address) : null;
    },
    operations({ address }: AccountRow, _: unknown, context: Context) {
      const viewer = context.session?.account;
      return (
        viewer && {
          id: `${address}-${viewer}`,
          ...NO_RELATIONSHIP,
          ...followOperations(context, viewer, address),
        }
      );
    },
  },
  AccountManager: {
    isLensManager: ({ manager }: ManagerRow, _: unknown, { relayer }: Context) => manager === relayer.address,
  },
};
