import {
  evmAddress,
  type FragmentOf,
  graphql,
  PostReferenceType,
  PostType,
  PostVisibilityFilter,
  postId,
  TimelineEventItemType,
} from '@lens-protocol/client';
import type { Address, Network } from '../../1-base/network/types';
import type { Page } from '../../1-base/util/page';
import { ProfileFields, toProfile } from '../../2-clients/lens/accounts';
import type { Actor } from '../../2-clients/lens/actor';
import { queryLens } from '../../2-clients/lens/client';
import { isPostId } from '../../2-clients/lens/posts';
import type { Profile } from '../../2-clients/lens/profile';
import { restorePost } from '../track/restore';
import { CountFields, ShallowFields, SocialFields, toPost } from './from-post';
import type { Counts, FeedItem, Post } from './types';

const PageFields = graphql(
  `fragment StemmaFeedPage on PaginatedAnyPostsResult {
    items {
      __typename
      ... on Post { ...StemmaSocialPost }
      ... on Repost { id isDeleted author { ...StemmaProfile } repostOf { ...StemmaSocialPost } }
    }
    pageInfo { next }
  }`,
  [SocialFields, ProfileFields],
);

const readPost = async (network: Network, post: FragmentOf<typeof SocialFields>): Promise<Post> =>
  toPost(network, post.isDeleted ? post : await restorePost(network, post));

async function toFeed(
  network: Network,
  { items, pageInfo }: FragmentOf<typeof PageFields>,
): Promise<Page<FeedItem>> {
  const live = items.filter(({ isDeleted }) => !isDeleted);
  const feed = await Promise.all(
    live.map(async (item) =>
      item.__typename === 'Post'
        ? { id: item.id, post: await readPost(network, item), repostedBy: [] }
        : {
            id: item.id,
            post: await readPost(network, item.repostOf),
            repostedBy: [toProfile(network, item.author)],
          },
    ),
  );
  return { items: feed.filter(({ post }) => !post.isDeleted), next: pageInfo.next };
}

const PostQuery = graphql(
  `query StemmaSocialPost($request: PostRequest!) {
    value: post(request: $request) {
      __typename
      ... on Post { ...StemmaSocialPost commentOn { ...StemmaShallowPost } root { author { ...StemmaProfile } } }
    }
  }`,
  [SocialFields, ShallowFields, ProfileFields],
);

/** A comment comes with the post that it answers, and the author of the one at the top of its thread. */
export type PostInThread = Post & { parent: Post | null; host?: Profile };

export async function fetchSocialPost(network: Network, id: string): Promise<PostInThread | null> {
  const post = isPostId(id) ? await queryLens(network, PostQuery, { request: { post: postId(id) } }) : null;
  if (post?.__typename !== 'Post' || post.isDeleted) return null;
  const { commentOn, root } = post;
  return {
    ...(await readPost(network, post)),
    parent: commentOn && toPost(network, commentOn),
    host: commentOn ? toProfile(network, (root ?? commentOn).author) : undefined,
  };
}

const CountsQuery = graphql(
  `query StemmaPostCounts($request: PostRequest!) {
    value: post(request: $request) { __typename ... on Post { ...StemmaCounts } }
  }`,
  [CountFields],
);

export async function fetchCounts(network: Network, id: string): Promise<Counts | null> {
  const post = await queryLens(network, CountsQuery, { request: { post: postId(id) } });
  return post?.__typename === 'Post' ? { ...post.counts } : null;
}

const ReferencesQuery = graphql(
  `query StemmaReferences($request: PostReferencesRequest!) {
    value: postReferences(request: $request) { ...StemmaFeedPage }
  }`,
  [PageFields],
);

const REFERENCES = {
  comments: { referenceTypes: [PostReferenceType.CommentOn] },
  hidden: { referenceTypes: [PostReferenceType.CommentOn], visibilityFilter: PostVisibilityFilter.Hidden },
  quotes: { referenceTypes: [PostReferenceType.QuoteOf] },
};
export type ReferenceKind = keyof typeof REFERENCES;

/** The posts that refer directly to one. */
export async function fetchReferences(
  network: Network,
  id: string,
  kind: ReferenceKind,
  cursor?: string,
): Promise<Page<Post>> {
  const request = { ...REFERENCES[kind], referencedPost: postId(id), cursor: cursor as never };
  const { items, next } = await toFeed(network, await queryLens(network, ReferencesQuery, { request }));
  return { items: items.map(({ post }) => post), next };
}

const ActivityQuery = graphql(
  'query StemmaActivity($request: PostsRequest!) { value: posts(request: $request) { ...StemmaFeedPage } }',
  [PageFields],
);

/** An account's posts, quotes and reposts. */
export async function fetchActivity(
  network: Network,
  author: Address,
  cursor?: string,
): Promise<Page<FeedItem>> {
  const filter = {
    authors: [evmAddress(author)],
    postTypes: [PostType.Root, PostType.Quote, PostType.Repost],
  };
  return toFeed(
    network,
    await queryLens(network, ActivityQuery, { request: { filter, cursor: cursor as never } }),
  );
}

const BookmarksQuery = graphql(
  `query StemmaBookmarks($request: PostBookmarksRequest!) {
    value: postBookmarks(request: $request) { ...StemmaFeedPage }
  }`,
  [PageFields],
);

export const fetchBookmarks = async (actor: Actor, cursor?: string): Promise<Page<FeedItem>> =>
  toFeed(actor.network, await queryLens(actor, BookmarksQuery, { request: { cursor: cursor as never } }));

const TimelineQuery = graphql(
  `query StemmaTimeline($request: TimelineRequest!) {
    value: timeline(request: $request) {
      items { primary { ...StemmaSocialPost } reposts { author { ...StemmaProfile } } }
      pageInfo { next }
    }
  }`,
  [SocialFields, ProfileFields],
);

/** What the accounts that one follows have posted, quoted and reposted. */
export async function fetchTimeline(actor: Actor, cursor?: string): Promise<Page<FeedItem>> {
  const { network, profile } = actor;
  const { Post, Quote, Repost } = TimelineEventItemType;
  const { items, pageInfo } = await queryLens(actor, TimelineQuery, {
    request: {
      account: evmAddress(profile.address),
      filter: { eventType: [Post, Quote, Repost] },
      cursor: cursor as never,
    },
  });
  const feed = items
    .filter(({ primary }) => !primary.isDeleted)
    .map(async ({ primary, reposts }) => ({
      id: primary.id,
      post: await readPost(network, primary),
      repostedBy: reposts.map(({ author }) => toProfile(network, author)),
    }));
  return { items: await Promise.all(feed), next: pageInfo.next };
}
