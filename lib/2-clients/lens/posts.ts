import { type FragmentOf, graphql, type PostsRequest, postId, txHash } from '@lens-protocol/client';
import type { Hash, Network } from '../../1-base/network/types';
import type { Page } from '../../1-base/util/page';
import { ProfileFields } from './accounts';
import { queryLens } from './client';

/** Only what Stemma shows: the SDK's default post fragment is twenty times the size. */
export const PostFields = graphql(
  `fragment StemmaPost on Post {
    id
    timestamp
    isDeleted
    isEdited
    contentUri
    feed { address }
    author { ...StemmaProfile }
    stats { collects }
    metadata {
      __typename
      ... on AudioMetadata {
        id title content tags contentWarning
        attributes { key value }
        audio {
          artist genre recordLabel license duration lyrics item cover
          originalItem: item(request: { useOriginal: true })
          originalCover: cover(request: { useOriginal: true })
        }
      }
      ... on ImageMetadata {
        id content contentWarning
        attributes { key value }
        image { item originalItem: item(request: { useOriginal: true }) }
      }
      ... on TextOnlyMetadata { id content contentWarning attributes { key value } }
    }
    actions { __typename ... on UnknownPostAction { address } }
    # No field says that an action is disabled: it is here and not above.
    allActions: actions(request: { includeDisabled: true }) {
      __typename
      ... on SimpleCollectAction {
        collectLimit endsAt isImmutable collectNftAddress
        followerOnGraph { graph }
        payToCollect {
          referralShare
          recipients { address percent }
          price {
            __typename
            ... on NativeAmount { value }
            ... on Erc20Amount { value asset { symbol decimals contract { address } } }
          }
        }
      }
    }
  }`,
  [ProfileFields],
);

export type LensPost = FragmentOf<typeof PostFields>;

const PostQuery = graphql(
  `query StemmaPost($request: PostRequest!) {
    value: post(request: $request) { __typename ... on Post { ...StemmaPost } }
  }`,
  [PostFields],
);

const PostsQuery = graphql(
  `query StemmaPosts($request: PostsRequest!) {
    value: posts(request: $request) {
      items { __typename ... on Post { ...StemmaPost } }
      pageInfo { next }
    }
  }`,
  [PostFields],
);

/** A post id in decimal, or a slug. Anything else cannot name a post, so Lens is not asked. */
export const isPostId = (id: string): boolean => /^[0-9a-z]{1,78}$/i.test(id);

export async function fetchPost(
  network: Network,
  which: { id: string } | { hash: Hash },
  { evenDeleted = false } = {},
): Promise<LensPost | null> {
  if ('id' in which && !isPostId(which.id)) return null;
  const request = 'id' in which ? { post: postId(which.id) } : { txHash: txHash(which.hash) };
  const post = await queryLens(network, PostQuery, { request });
  return post?.__typename === 'Post' && (evenDeleted || !post.isDeleted) ? post : null;
}

export async function fetchPosts(network: Network, request: PostsRequest): Promise<Page<LensPost>> {
  const { items, pageInfo } = await queryLens(network, PostsQuery, { request });
  return {
    items: items.flatMap((post) => (post.__typename === 'Post' && !post.isDeleted ? [post] : [])),
    next: pageInfo.next,
  };
}
