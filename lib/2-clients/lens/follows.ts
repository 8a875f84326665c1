import { evmAddress, FollowersOrderBy, graphql } from '@lens-protocol/client';
import { follow, unfollow } from '@lens-protocol/client/actions';
import type { Address, Network } from '../../1-base/network/types';
import type { Page } from '../../1-base/util/page';
import { ProfileFields, toProfile } from './accounts';
import type { Actor } from './actor';
import { queryLens } from './client';
import type { Profile } from './profile';
import type { Charge } from './rule-config';
import { submitIdempotent } from './submit-idempotent';
import type { WriteOptions } from './transaction';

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

/** A page of an account's followers or of those that it follows, newest first. */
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

/** Follows or unfollows on the app's graph. A follow pays what `pays` names and nothing else. */
export function submitFollow(
  actor: Actor,
  target: Address,
  on: boolean,
  options: WriteOptions & { pays?: Charge[] },
): Promise<void> {
  const request = { account: evmAddress(target), graph: evmAddress(actor.network.lensGraph) };
  return on
    ? submitIdempotent(actor, () => follow(actor.lens, request), options)
    : submitIdempotent(actor, () => unfollow(actor.lens, request), options);
}
