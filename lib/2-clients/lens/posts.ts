import {
  evmAddress,
  type FragmentOf,
  graphql,
  MainContentFocus,
  type PostsRequest,
  PostType,
  postId,
  txHash,
} from '@lens-protocol/client';
import type { Address, Hash, Network } from '../../1-base/network/types';
import type { Page } from '../../1-base/util/page';
import { ProfileFields } from './accounts';
import { queryLens } from './client';

/** The post fragment. Only what Stemma shows: the SDK's default post fragment is twenty times the size. */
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

/** Whether text could be a post id, in decimal or as a slug. Lens is not asked about anything else. */
export const isPostId = (id: string): boolean => /^[0-9a-z]{1,78}$/i.test(id);

/** A post by its id or by the transaction that made it. Null if there is none, or by default if it is deleted. */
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

const POST_TYPES = { root: PostType.Root, quote: PostType.Quote, comment: PostType.Comment };

/** Which posts to fetch. A post must meet every part that is given. It meets `tags` with any one of them. */
export type PostFilter = {
  ids?: string[];
  authors?: Address[];
  collectedBy?: Address;
  types?: (keyof typeof POST_TYPES)[];
  tags?: string[];
  audioOnly?: boolean;
};

function toLensFilter({
  ids,
  authors,
  collectedBy,
  types,
  tags,
  audioOnly,
}: PostFilter): PostsRequest['filter'] {
  const metadata = {
    mainContentFocus: audioOnly ? [MainContentFocus.Audio] : undefined,
    tags: tags && { oneOf: tags },
  };
  return {
    posts: ids?.map(postId),
    authors: authors?.map(evmAddress),
    collectedBy: collectedBy && { account: evmAddress(collectedBy) },
    postTypes: types?.map((type) => POST_TYPES[type]),
    metadata: audioOnly || tags ? metadata : undefined,
  };
}

/** A page of posts that are not deleted, newest first. */
export async function fetchPosts(
  network: Network,
  filter: PostFilter,
  cursor?: string | null,
): Promise<Page<LensPost>> {
  const request = { filter: toLensFilter(filter), cursor: cursor as never };
  const { items, pageInfo } = await queryLens(network, PostsQuery, { request });
  return {
    items: items.flatMap((post) => (post.__typename === 'Post' && !post.isDeleted ? [post] : [])),
    next: pageInfo.next,
  };
}

const PostIdsQuery = graphql(
  `query StemmaPostIds($request: PostsRequest!) {
    value: posts(request: $request) { items { __typename ... on Post { id } } }
  }`,
);

/** The ids of the newest page of posts, which cost Lens far less than the posts. */
export async function fetchPostIds(network: Network, filter: PostFilter): Promise<string[]> {
  const { items } = await queryLens(network, PostIdsQuery, { request: { filter: toLensFilter(filter) } });
  return items.flatMap((post) => (post.__typename === 'Post' ? post.id : []));
}
