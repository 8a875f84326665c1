import { and, eq } from 'drizzle-orm';
import type { Address } from 'viem';
import { addresses } from '../../chain/addresses';
import { accounts, follows } from '../../db/schema';
import type { Context, Operations, Optional } from '../context';
import { constant, type GraphsFilter, includesGraph } from '../filters';
import { hasRelation } from '../loaders';
import { type Page, type PageRequest, paginate } from '../pagination';
import { type Charge, judge } from '../rules/judge';
import { blockingRule, showRule, unsatisfied } from '../rules/present';

interface FollowsRequest extends PageRequest {
  account: Address;
  filter?: Optional<{ graphs: GraphsFilter }> | null;
  orderBy: 'DESC' | 'ASC' | 'ACCOUNT_SCORE';
}

const failed = (why: { reason: string }): object => ({
  __typename: 'AccountFollowOperationValidationFailed',
  ...why,
});

/** Why the viewer cannot follow an account, as far as the index knows, or else what it costs. */
export async function judgeFollow(
  context: Context,
  viewer: Address,
  account: Address,
): Promise<{ refusal?: object; charges: Charge[] }> {
  const { loaders } = context;
  const refuse = (why: { reason: string }) => ({ refusal: failed(why), charges: [] });
  const [target, isFollowed, isBlocked] = await Promise.all([
    loaders.account.load(account),
    hasRelation(loaders, account, 'FOLLOWED'),
    hasRelation(loaders, account, 'BLOCKED_ME'),
  ]);
  if (!target) return refuse({ reason: `${account} is not a Lens account.` });
  if (viewer === account) return refuse({ reason: 'An account cannot follow itself.' });
  if (isFollowed) return refuse({ reason: 'The account is already followed.' });
  if (isBlocked) return refuse(unsatisfied('follow', [blockingRule('GRAPH_ACCOUNT_BLOCKED', account)]));
  const { unmet, charges } = await judge(context, target.followRules, { holder: viewer });
  return unmet.length > 0
    ? refuse(
        unsatisfied(
          'follow',
          unmet.map((rule) => showRule('follow', rule)),
        ),
      )
    : { charges };
}

/** Why the viewer cannot unfollow an account. Undefined if they can. */
export async function unfollowRefusal({ loaders }: Context, account: Address): Promise<object | undefined> {
  const isFollowed = await hasRelation(loaders, account, 'FOLLOWED');
  return isFollowed ? undefined : failed({ reason: 'The account is not followed.' });
}

function pageOfFollows(
  side: 'follower' | 'following',
  request: FollowsRequest,
  { db }: Context,
): Promise<Page<object>> {
  const [listed, asked] =
    side === 'follower' ? [follows.follower, follows.account] : [follows.account, follows.follower];
  return paginate(request, {
    key: follows.position,
    // Every score is zero here, so ordering by score gives the latest first.
    direction: request.orderBy === 'ASC' ? 'asc' : 'desc',
    async fetch(window, order, limit) {
      const rows = await db
        .select({ key: follows.position, account: accounts, followedOn: follows.createdAt })
        .from(follows)
        .innerJoin(accounts, eq(accounts.address, listed))
        .where(and(eq(asked, request.account), constant(includesGraph(request.filter?.graphs)), window))
        .orderBy(order)
        .limit(limit);
      return rows.map(({ key, account, followedOn }) => ({
        key,
        item: { [side]: account, followedOn, graph: addresses.graph },
      }));
    },
  });
}

export const followQueries = {
  followers: (request: FollowsRequest, context: Context) => pageOfFollows('follower', request, context),
  following: (request: FollowsRequest, context: Context) => pageOfFollows('following', request, context),

  followStatus(
    { pairs }: { pairs: { graph: Address; follower: Address; account: Address }[] },
    { loaders }: Context,
  ) {
    return pairs.map(async (pair) => {
      const onChain =
        pair.graph === addresses.graph && !!(await loaders.follow.load(`${pair.follower}/${pair.account}`));
      return { ...pair, isFollowing: { onChain, optimistic: onChain } };
    });
  },
} satisfies Operations;
