import type { Address } from 'viem';
import { addresses, GENESIS_TIME } from '../../chain/addresses';
import type { PostRow } from '../../db/schema';
import type { Context } from '../context';
import { notBuiltReason } from '../errors';
import { collectRefusal } from './collects';
import { gatewayUrl } from './media';

const PASSED = { __typename: 'PostOperationValidationPassed', passed: true };
const NEVER = { optimistic: false, onChain: false };

const failed = (reason: string): object => ({ __typename: 'PostOperationValidationFailed', reason });

/** True of every post for as long as reactions, references, bookmarks, tips and custom actions are not built. */
const NO_STATS = { bookmarks: 0, comments: 0, reposts: 0, quotes: 0, tips: 0, reactions: 0 };
const NO_INTERACTIONS = {
  isNotInterested: false,
  hasBookmarked: false,
  hasReported: false,
  hasReacted: false,
  hasCommented: NEVER,
  hasQuoted: NEVER,
  hasReposted: NEVER,
  canComment: failed(notBuiltReason('Commenting')),
  canQuote: failed(notBuiltReason('Quoting')),
  canRepost: failed(notBuiltReason('Reposting')),
  canTip: false,
  hasTipped: false,
  postTipCount: 0,
  hasExecutedUnknownAction: false,
  executedUnknownActionCount: 0,
};

const APP = {
  address: addresses.app,
  defaultFeedAddress: addresses.feed,
  graphAddress: addresses.graph,
  namespaceAddress: addresses.namespace,
  sponsorshipAddress: addresses.paymaster,
  createdAt: GENESIS_TIME,
  verificationEnabled: false,
  hasAuthorizationEndpoint: false,
};

/** Why this account may not edit or delete this post; undefined if it may. */
export function authorRefusal(post: PostRow, account: Address): string | undefined {
  if (post.isDeleted) return 'The post has been deleted.';
  return post.author === account ? undefined : "Only the post's author can change it.";
}

function operations(post: PostRow, viewer: Address, context: Context): object {
  const refusal = authorRefusal(post, viewer);
  const collected = async (): Promise<number> =>
    (await context.loaders.viewerCollectCount.load(post.id))?.total ?? 0;
  // GraphQL calls the fields that are functions only when a query selects them.
  return {
    ...NO_INTERACTIONS,
    id: `${post.id}-${viewer}`,
    canEdit: refusal ? failed(refusal) : PASSED,
    canDelete: refusal ? failed(refusal) : PASSED,
    simpleCollectCount: collected,
    hasSimpleCollected: async () => (await collected()) > 0,
    canSimpleCollect: async () =>
      (await collectRefusal(post, context)) ?? { __typename: 'SimpleCollectValidationPassed', passed: true },
  };
}

export const postTypes = {
  AnyPost: { __resolveType: () => 'Post' },
  Post: {
    timestamp: (post: PostRow) => post.createdAt,
    collectibleMetadata: (post: PostRow) => post.nft,
    feed: () => ({ address: addresses.feed }),
    mentions: () => [],
    rules: () => ({ required: [], anyOf: [] }),
    author: (post: PostRow, _: unknown, { loaders }: Context) => loaders.account.load(post.author),
    app: (post: PostRow, _: unknown, { relayer }: Context) =>
      post.app === addresses.app ? { ...APP, owner: relayer.address } : null,
    contentUri: (post: PostRow, { request }: { request: { useSnapshot: boolean } }, context: Context) =>
      request.useSnapshot ? gatewayUrl(post.contentUri, context) : post.contentUri,
    async actions(post: PostRow, _: unknown, { loaders }: Context) {
      const action = await loaders.collectAction.load(post.id);
      return action ? [action] : [];
    },
    stats: (post: PostRow, _: unknown, { loaders }: Context) => ({
      ...NO_STATS,
      collects: async () => (await loaders.collectCount.load(post.id))?.total ?? 0,
    }),
    operations: (post: PostRow, _: unknown, context: Context) =>
      context.session?.account && operations(post, context.session.account, context),
  },
};
