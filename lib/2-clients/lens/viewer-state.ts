import { evmAddress, graphql, PostReactionType, postId } from '@lens-protocol/client';
import DataLoader from 'dataloader';
import { sameAddress } from '../../1-base/network/address';
import type { Address } from '../../1-base/network/types';
import type { Actor } from './actor';
import { queryLens, signedOutError } from './client';
import { CountFields, type Counts } from './social-posts';

/** What the viewer has done to a post, and may do. */
export type PostViewerState = {
  counts: Counts;
  liked: boolean;
  bookmarked: boolean;
  reposted: boolean;
  reported: boolean;
  /** Why the viewer may not comment, if they may not. */
  commentBar: 'followers-only' | 'refused' | null;
};

/** How the viewer stands to an account. */
export type Relation = {
  following: boolean;
  followsYou: boolean;
  muted: boolean;
  blocked: boolean;
  blocksYou: boolean;
  /** Following costs money or needs a token. */
  hasFollowRules: boolean;
};

const PostStatesQuery = graphql(
  `query StemmaMarks($request: PostsRequest!, $like: HasReactedRequest!) {
    value: posts(request: $request) {
      items {
        __typename
        ... on Post {
          id
          ...StemmaCounts
          operations {
            hasBookmarked
            hasReported
            hasReacted(request: $like)
            hasReposted { optimistic }
            canComment {
              __typename
              ... on PostOperationValidationFailed { unsatisfiedRules { required { reason } anyOf { reason } } }
            }
          }
        }
      }
    }
  }`,
  [CountFields],
);

async function fetchPostStates(actor: Actor, ids: readonly string[]): Promise<(PostViewerState | null)[]> {
  const { items } = await queryLens(actor, PostStatesQuery, {
    request: { filter: { posts: [...new Set(ids)].map(postId) } },
    like: { type: PostReactionType.Upvote },
  });
  return ids.map((id) => {
    const post = items.find((item) => item.__typename === 'Post' && item.id === id);
    if (post?.__typename !== 'Post') return null;
    if (!post.operations) throw signedOutError();
    const { canComment, hasReacted, hasBookmarked, hasReported, hasReposted } = post.operations;
    let commentBar: PostViewerState['commentBar'] = null;
    if (canComment.__typename === 'PostOperationValidationFailed') {
      const { required = [], anyOf = [] } = canComment.unsatisfiedRules ?? {};
      const reasons = [...required, ...anyOf].map(({ reason }) => reason);
      const onlyFollowing = reasons.length > 0 && reasons.every((reason) => reason === 'POST_NOT_A_FOLLOWER');
      commentBar = onlyFollowing ? 'followers-only' : 'refused';
    }
    return {
      counts: post.counts,
      liked: hasReacted,
      bookmarked: hasBookmarked,
      reposted: hasReposted.optimistic,
      reported: hasReported,
      commentBar,
    };
  });
}

const RelationsQuery = graphql(`
  query StemmaRelations($request: AccountsBulkRequest!) {
    value: accountsBulk(request: $request) {
      address
      rules { required { id } anyOf { id } }
      operations {
        following: isFollowedByMe
        followsYou: isFollowingMe
        muted: isMutedByMe
        blocked: isBlockedByMe
        blocksYou: hasBlockedMe
      }
    }
  }
`);

async function fetchRelations(actor: Actor, addresses: readonly Address[]): Promise<(Relation | null)[]> {
  const request = { addresses: [...new Set(addresses)].map(evmAddress) };
  const accounts = await queryLens(actor, RelationsQuery, { request });
  return addresses.map((address) => {
    const account = accounts.find((candidate) => sameAddress(candidate.address, address));
    if (!account) return null;
    if (!account.operations) throw signedOutError();
    const { required, anyOf } = account.rules;
    return { ...account.operations, hasFollowRules: required.length + anyOf.length > 0 };
  });
}

type Loaders = {
  marks: DataLoader<string, PostViewerState | null>;
  relations: DataLoader<Address, Relation | null>;
};

/** Everything that a page asks for as it renders goes out as one request for each fifty. */
const BATCHED = {
  cache: false,
  maxBatchSize: 50,
  batchScheduleFn: (send: () => void) => setTimeout(send, 10),
};

const loaders = new WeakMap<Actor['lens'], Loaders>();

function loadersOf(actor: Actor): Loaders {
  const made = loaders.get(actor.lens) ?? {
    marks: new DataLoader((ids: readonly string[]) => fetchPostStates(actor, ids), BATCHED),
    relations: new DataLoader((addresses: readonly Address[]) => fetchRelations(actor, addresses), BATCHED),
  };
  loaders.set(actor.lens, made);
  return made;
}

/** What the viewer has done to a post and may do. Null for a post that is gone. */
export const loadPostState = (actor: Actor, id: string): Promise<PostViewerState | null> =>
  loadersOf(actor).marks.load(id);

/** Whether the viewer and an account follow, mute or block each other. */
export const loadRelation = (actor: Actor, account: Address): Promise<Relation | null> =>
  loadersOf(actor).relations.load(account);
