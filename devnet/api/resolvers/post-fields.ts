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

/** True of every post for as long as reactions, comments, reposts, bookmarks, tips and custom actions are not built. */
const NO_STATS = { bookmarks: 0, comments: 0, reposts: 0, tips: 0, reactions: 0 };
const NO_INTERACTIONS = {
  isNotInterested: false,
  hasBookmarked: false,
  hasReported: false,
  hasReacted: false,
  hasCommented: NEVER,
  hasReposted: NEVER,
  canComment: failed(notBuiltReason('Commenting')),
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
    canQuote: post.isDeleted ? failed('The post has been deleted.') : PASSED,
    async hasQuoted() {
      const onChain = (await context.loaders.quoters.load(post.id))?.authors.includes(viewer) ?? false;
      return { onChain, optimistic: onChain };
    },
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
    quoteOf: ({ kind, target }: PostRow, _: unknown, { loaders }: Context) =>
      kind === 'QUOTE' && target ? loaders.post.load(target) : null,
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
      quotes: async () => (await loaders.quoters.load(post.id))?.authors.length ?? 0,
      collects: async () => (await loaders.collectCount.load(post.id))?.total ?? 0,
    }),
    operations: (post: PostRow, _: unknown, context: Context) =>
      context.session?.account && operations(post, context.session.account, context),
  },
};
