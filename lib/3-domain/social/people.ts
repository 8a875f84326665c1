import { evmAddress, FollowersOrderBy, graphql } from '@lens-protocol/client';
import type { Address, Network } from '../../1-base/network/types';
import type { Page } from '../../1-base/util/page';
import { ProfileFields, toProfile } from '../../2-clients/lens/accounts';
import type { Actor } from '../../2-clients/lens/actor';
import { queryLens } from '../../2-clients/lens/client';
import type { Profile } from '../../2-clients/lens/profile';

export type FollowSide = 'followers' | 'following';
export type FollowCounts = Record<FollowSide, number>;

const CountsQuery = graphql(`
  query StemmaFollowCounts($request: AccountStatsRequest!) {
    value: accountStats(request: $request) { graphFollowStats { followers following } }
  }
`);

export async function fetchFollowCounts(network: Network, account: Address): Promise<FollowCounts> {
  const request = { account: evmAddress(account), forGraphs: [evmAddress(network.lensGraph)] };
  const { followers, following } = (await queryLens(network, CountsQuery, { request })).graphFollowStats;
  return { followers, following };
}

const FollowersQuery = graphql(
  `query StemmaFollowers($request: FollowersRequest!) {
    value: followers(request: $request) { items { account: follower { ...StemmaProfile } } pageInfo { next } }
  }`,
  [ProfileFields],
);

const FollowingQuery = graphql(
  `query StemmaFollowing($request: FollowingRequest!) {
    value: following(request: $request) { items { account: following { ...StemmaProfile } } pageInfo { next } }
  }`,
  [ProfileFields],
);

/** Newest first. */
export async function fetchFollows(
  network: Network,
  of: Address,
  side: FollowSide,
  cursor?: string,
): Promise<Page<Profile>> {
  const request = { account: evmAddress(of), cursor: cursor as never };
  const { items, pageInfo } =
    side === 'followers'
      ? await queryLens(network, FollowersQuery, { request: { ...request, orderBy: FollowersOrderBy.Desc } })
      : await queryLens(network, FollowingQuery, { request });
  return { items: items.map(({ account }) => toProfile(network, account)), next: pageInfo.next };
}

const BlockedQuery = graphql(
  `query StemmaBlocked($request: AccountsBlockedRequest!) {
    value: accountsBlocked(request: $request) { items { account { ...StemmaProfile } } pageInfo { next } }
  }`,
  [ProfileFields],
);

export async function fetchBlocked(actor: Actor, cursor?: string): Promise<Page<Profile>> {
  const { items, pageInfo } = await queryLens(actor, BlockedQuery, { request: { cursor: cursor as never } });
  return { items: items.map(({ account }) => toProfile(actor.network, account)), next: pageInfo.next };
}
