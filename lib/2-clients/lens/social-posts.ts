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
import { ProfileFields, toProfile } from './accounts';
import type { Actor } from './actor';
import { queryLens } from './client';
import { isPostId, PostFields } from './posts';
import type { Profile } from './profile';

/** A post's likes, comments, reposts and quotes. */
export type Counts = { likes: number; comments: number; reposts: number; quotes: number };

export const CountFields = graphql(`
  fragment StemmaCounts on Post { counts: stats { likes: reactions comments reposts quotes } }
`);

export const ShallowFields = graphql(
  `fragment StemmaShallowPost on Post {
    ...StemmaPost
    ...StemmaCounts
    words: metadata {
      __typename
      ... on TextOnlyMetadata { contentWarning content attributes { key value } }
      ... on AudioMetadata { contentWarning content }
      ... on ImageMetadata { contentWarning content }
      ... on VideoMetadata { contentWarning content }
      ... on ArticleMetadata { contentWarning content }
      ... on LinkMetadata { contentWarning content }
      ... on EmbedMetadata { contentWarning content }
    }
  }`,
  [PostFields, CountFields],
);

const SocialFields = graphql(
  'fragment StemmaSocialPost on Post { ...StemmaShallowPost quoteOf { ...StemmaShallowPost } }',
  [ShallowFields],
);

/** A post with its text and counts, and without the post that it quotes. */
export type ShallowPost = FragmentOf<typeof ShallowFields>;
/** A post with its text and counts, and the post that it quotes. */
export type SocialPost = FragmentOf<typeof SocialFields>;

/** A row of a feed, as Lens gives it. */
export type LensFeedItem = { id: string; post: SocialPost; repostedBy: Profile[] };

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

function toFeedPage(
  network: Network,
  { items, pageInfo }: FragmentOf<typeof PageFields>,
): Page<LensFeedItem> {
  const rows = items
    .filter(({ isDeleted }) => !isDeleted)
    .map((item) =>
      item.__typename === 'Post'
        ? { id: item.id, post: item, repostedBy: [] }
        : { id: item.id, post: item.repostOf, repostedBy: [toProfile(network, item.author)] },
    );
  return { items: rows.filter(({ post }) => !post.isDeleted), next: pageInfo.next };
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

/** A post, with the one that it answers and the author at the top of its thread if it is a comment. */
export async function queryThreadPost(
  network: Network,
  id: string,
): Promise<{ post: SocialPost; parent: ShallowPost | null; host?: Profile } | null> {
  const post = isPostId(id) ? await queryLens(network, PostQuery, { request: { post: postId(id) } }) : null;
  if (post?.__typename !== 'Post' || post.isDeleted) return null;
  const { commentOn, root } = post;
  return {
    post,
    parent: commentOn,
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

/** A page of a post's comments or quotes. */
export async function queryReferences(
  network: Network,
  id: string,
  kind: ReferenceKind,
  cursor?: string,
): Promise<Page<LensFeedItem>> {
  const request = { ...REFERENCES[kind], referencedPost: postId(id), cursor: cursor as never };
  return toFeedPage(network, await queryLens(network, ReferencesQuery, { request }));
}

const ActivityQuery = graphql(
  'query StemmaActivity($request: PostsRequest!) { value: posts(request: $request) { ...StemmaFeedPage } }',
  [PageFields],
);

/** A page of an account's posts, quotes and reposts. */
export async function queryActivity(
  network: Network,
  author: Address,
  cursor?: string,
): Promise<Page<LensFeedItem>> {
  const filter = {
    authors: [evmAddress(author)],
    postTypes: [PostType.Root, PostType.Quote, PostType.Repost],
  };
  return toFeedPage(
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

export const queryBookmarks = async (actor: Actor, cursor?: string): Promise<Page<LensFeedItem>> =>
  toFeedPage(actor.network, await queryLens(actor, BookmarksQuery, { request: { cursor: cursor as never } }));

const TimelineQuery = graphql(
  `query StemmaTimeline($request: TimelineRequest!) {
    value: timeline(request: $request) {
      items { primary { ...StemmaSocialPost } reposts { author { ...StemmaProfile } } }
      pageInfo { next }
    }
  }`,
  [SocialFields, ProfileFields],
);

export async function queryTimeline(actor: Actor, cursor?: string): Promise<Page<LensFeedItem>> {
  const { network, profile } = actor;
  const { Post, Quote, Repost } = TimelineEventItemType;
  const { items, pageInfo } = await queryLens(actor, TimelineQuery, {
    request: {
      account: evmAddress(profile.address),
      filter: { eventType: [Post, Quote, Repost] },
      cursor: cursor as never,
    },
  });
  const rows = items
    .filter(({ primary }) => !primary.isDeleted)
    .map(({ primary, reposts }) => ({
      id: primary.id,
      post: primary,
      repostedBy: reposts.map(({ author }) => toProfile(network, author)),
    }));
  return { items: rows, next: pageInfo.next };
}
