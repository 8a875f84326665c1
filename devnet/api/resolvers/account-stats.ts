import { and, eq, inArray } from 'drizzle-orm';
import type { Address } from 'viem';
import { addresses } from '../../chain/addresses';
import { accounts, executions, follows, type PostRow, posts, reactions } from '../../db/schema';
import type { Context, Operations, Optional } from '../context';
import { badInput, exactlyOne } from '../errors';
import { constant, type FeedsFilter, type GraphsFilter, includesFeed, includesGraph } from '../filters';
import { isNamed } from './accounts';
import type { UsernameInput } from './usernames';

type StatsRequest = Optional<{ account: Address; username: UsernameInput }> & {
  forFeeds: Address[];
  forGraphs: Address[];
};
type Filtered<Filter> = { account: Address } & Optional<{ filter: Optional<Filter> }>;

function graphStats({ db }: Context, account: Address, isIncluded: boolean): object {
  return {
    followers: () => db.$count(follows, and(constant(isIncluded), eq(follows.account, account))),
    following: () => db.$count(follows, and(constant(isIncluded), eq(follows.follower, account))),
  };
}

function feedStats({ db }: Context, account: Address, isIncluded: boolean): object {
  const scope = constant(isIncluded);
  const isOwn = and(scope, eq(posts.author, account), eq(posts.isDeleted, false));
  const made = (kind: PostRow['kind']) => () => db.$count(posts, and(isOwn, eq(posts.kind, kind)));
  const received = (action: Address) => () =>
    db.$count(executions, and(scope, eq(executions.receiver, account), eq(executions.action, action)));
  return {
    posts: made('ROOT'),
    comments: made('COMMENT'),
    reposts: made('REPOST'),
    quotes: made('QUOTE'),
    reacted: () => db.$count(reactions, and(scope, eq(reactions.account, account))),
    reactions: () =>
      db.$count(reactions, inArray(reactions.post, db.select({ id: posts.id }).from(posts).where(isOwn))),
    collects: received(addresses.collectAction),
    tips: received(addresses.postTipping),
  };
}

export const accountStatsQueries = {
  async accountStats({ account, username, forFeeds, forGraphs }: StatsRequest, context: Context) {
    exactlyOne({ account, username });
    const [found] = await context.db
      .select({ address: accounts.address })
      .from(accounts)
      .where(username ? isNamed(username) : eq(accounts.address, account ?? '0x'));
    if (!found) throw badInput('There is no such account.');
    return {
      feedStats: feedStats(context, found.address, forFeeds.includes(addresses.feed)),
      graphFollowStats: graphStats(context, found.address, forGraphs.includes(addresses.graph)),
    };
  },

  accountGraphsStats: ({ account, filter }: Filtered<{ graphs: GraphsFilter }>, context: Context) =>
    graphStats(context, account, includesGraph(filter?.graphs)),

  accountFeedsStats: ({ account, filter }: Filtered<{ feeds: FeedsFilter }>, context: Context) =>
    feedStats(context, account, includesFeed(filter?.feeds)),
} satisfies Operations;
