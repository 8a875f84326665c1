import { and, count, eq, inArray, max, min, type SQL, sql } from 'drizzle-orm';
import type { Address } from 'viem';
import { addresses } from '../../chain/addresses';
import type { KeyValue } from '../../chain/post-calls';
import { NATIVE } from '../../chain/tokens';
import {
  accounts,
  actionContracts,
  type CustomActionRow,
  type ExecutionRow,
  executions,
} from '../../db/schema';
import { asErc20, payable } from '../amounts';
import type { Context, Operations, Optional } from '../context';
import { constant, when } from '../filters';
import { rowsOf } from '../loaders';
import { type Page, type PageRequest, paginate } from '../pagination';
import { findPost } from './posts';

type ActionFilter = Optional<{ address: Address; simpleCollect: true; tipping: true }>;

interface WhoExecutedRequest extends PageRequest {
  orderBy: 'LAST_ACTIONED' | 'FIRST_ACTIONED' | 'ACCOUNT_SCORE';
  filter?: { anyOf: ActionFilter[] } | null;
}

const CONTRACT_TYPES: Partial<Record<Address, string>> = {
  [addresses.collectAction]: 'SimpleCollectActionContract',
  [addresses.postTipping]: 'TippingPostActionContract',
};

const asRaw = (params: KeyValue[]): object[] => params.map(({ key, value }) => ({ key, data: value }));

/** The amount of a tip, as both `PostTip` and the executed actions give it. */
export function tipFields({ token, amount }: ExecutionRow): object {
  const tip = { token: token ?? NATIVE, value: amount ?? 0n };
  return { tipAmount: payable(tip), amount: asErc20(tip) };
}

/** A `PostActionExecuted` or an `AccountActionExecuted`. */
export function executedAction(execution: ExecutionRow, { loaders }: Context): object {
  const { action: address, post, account, createdAt, params } = execution;
  const common = { executedAt: createdAt, executedBy: () => loaders.account.load(account) };
  if (!post) return { ...common, ...tipFields(execution), __typename: 'TippingAccountActionExecuted' };
  if (address === addresses.postTipping)
    return { ...common, ...tipFields(execution), __typename: 'TippingPostActionExecuted' };
  if (address === addresses.collectAction) {
    return {
      ...common,
      __typename: 'SimpleCollectPostActionExecuted',
      action: () => loaders.collectAction.load(post),
    };
  }
  return {
    ...common,
    __typename: 'UnknownPostActionExecuted',
    params: asRaw(params ?? []),
    // An action may run on a post without being configured there, as tips do.
    action: async () =>
      (await loaders.customActions.load(post)).find((each) => each.address === address) ?? {
        address,
        config: [],
      },
  };
}

function whoExecuted(
  { db }: Context,
  request: WhoExecutedRequest,
  subject: SQL | undefined,
  tipping: Address,
): Promise<Page<object>> {
  const isWanted = when(request.filter, ({ anyOf }) =>
    inArray(
      executions.action,
      anyOf.map((filter) => filter.address ?? (filter.tipping ? tipping : addresses.collectAction)),
    ),
  );
  // Every score is zero here, so ordering by score falls back to the earliest first.
  const latestFirst = request.orderBy === 'LAST_ACTIONED';
  const key = (latestFirst ? max(executions.ordinal) : min(executions.ordinal)).mapWith(Number);
  return paginate(request, {
    key,
    direction: latestFirst ? 'desc' : 'asc',
    async fetch(window, order, limit) {
      const totals = {
        total: count(),
        firstAt: min(executions.createdAt),
        lastAt: max(executions.createdAt),
      };
      const rows = await db
        .select({ key, account: accounts, ...totals })
        .from(executions)
        .innerJoin(accounts, eq(accounts.address, executions.account))
        .where(and(subject, isWanted))
        .groupBy(accounts.address)
        .having(window)
        .orderBy(order)
        .limit(limit);
      return rows.map((item) => ({ key: item.key, item }));
    },
  });
}

export const actionQueries = {
  async whoExecutedActionOnPost(request: WhoExecutedRequest & { post: string }, context: Context) {
    const post = await findPost(context.db, request.post);
    return whoExecuted(context, request, eq(executions.post, post?.id ?? ''), addresses.postTipping);
  },

  whoExecutedActionOnAccount(request: WhoExecutedRequest & { account: Address }, context: Context) {
    const subject = and(eq(executions.receiver, request.account), sql`${executions.post} is null`);
    return whoExecuted(context, request, subject, addresses.accountTipping);
  },

  postActionContracts(
    request: PageRequest & { includeUnknown: boolean; onlyCollectActions: boolean },
    { db }: Context,
  ) {
    const { includeUnknown, onlyCollectActions } = request;
    const contracts = sql`
      select -2 as key, ${addresses.collectAction}::text as address
      union all select -1, ${addresses.postTipping} where ${constant(!onlyCollectActions)}
      union all select position, address from ${actionContracts} where ${constant(includeUnknown && !onlyCollectActions)}`;
    return paginate(request, {
      key: sql`key`,
      direction: 'asc',
      async fetch(window, order, limit) {
        const rows = await rowsOf<{ key: number; address: Address }>(
          db,
          sql`select * from (${contracts}) contracts where ${window ?? constant(true)} order by ${order} limit ${limit}`,
        );
        return rows.map(({ key, address }) => ({
          key,
          item: { address, __typename: CONTRACT_TYPES[address] ?? 'UnknownPostActionContract' },
        }));
      },
    });
  },
} satisfies Operations;

const metadata = async ({ address }: { address: Address }, _: unknown, { loaders }: Context) =>
  (await loaders.actionContract.load(address))?.metadata;

export const actionTypes = {
  PostAction: {
    __resolveType: (action: object) => ('collection' in action ? 'SimpleCollectAction' : 'UnknownPostAction'),
  },
  UnknownPostAction: { config: ({ config }: CustomActionRow) => asRaw(config), metadata },
  UnknownPostActionContract: { metadata },
};
