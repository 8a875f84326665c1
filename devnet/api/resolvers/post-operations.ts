import type { Address } from 'viem';
import { addresses } from '../../chain/addresses';
import type { ReferenceKind } from '../../chain/post-calls';
import type { PostRow, Reaction } from '../../db/schema';
import type { Context, Optional } from '../context';
import { hasRelation, type Tally, tally } from '../loaders';
import { judge } from '../rules/judge';
import { blockingRule, showRule, unsatisfied } from '../rules/present';
import { tipFields } from './actions';
import { collectRefusal } from './collects';

const PASSED = { __typename: 'PostOperationValidationPassed', passed: true };

export const postRefusal = (why: { reason: string }): object => ({
  __typename: 'PostOperationValidationFailed',
  ...why,
});

/** Why nothing can be done to this post at all; undefined if something can. */
export function inertReason(post: PostRow): string | undefined {
  if (post.isDeleted) return 'The post has been deleted.';
  return post.kind === 'REPOST' ? 'This is a repost. Use the post that it repeats.' : undefined;
}

/** Why this account may not change or delete this post; undefined if it may. */
export function authorRefusal(post: PostRow, account: Address): string | undefined {
  if (post.isDeleted) return 'The post has been deleted.';
  return post.author === account ? undefined : "Only the post's author can change it.";
}

/** Why the viewer may not comment on, quote or repost this post. Feed.sol decides the same way. */
export async function referenceRefusal(
  context: Context,
  viewer: Address,
  post: PostRow,
  kind: ReferenceKind,
): Promise<object | undefined> {
  const { loaders } = context;
  const reason = inertReason(post);
  if (reason) return postRefusal({ reason });
  const thread = post.root ? await loaders.post.load(post.root) : post;
  const root = thread?.isDeleted ? undefined : thread;

  const authors = kind === 'COMMENT' ? [post.author, (root ?? post).author] : [];
  const [isBlocked, verdict] = await Promise.all([
    Promise.all(authors.map((author) => hasRelation(loaders, author, 'BLOCKED_ME'))),
    root && judge(context, root.rules, { holder: viewer, reference: { kind, author: root.author } }),
  ]);
  const blocker = authors.find((_, index) => isBlocked[index]);
  const broken = blocker
    ? [blockingRule('FEED_ACCOUNT_BLOCKED', blocker)]
    : (verdict?.unmet ?? []).map((rule) => showRule('post', rule));
  return broken.length > 0 ? postRefusal(unsatisfied('post', broken)) : undefined;
}

/** `LoggedInPostOperations`. GraphQL calls the fields that are functions only when a query selects them. */
export function postOperations(post: PostRow, viewer: Address, context: Context): object {
  const { loaders } = context;
  const reason = authorRefusal(post, viewer);
  const times = async (what: Tally['what']): Promise<number> => (await tally(loaders, post.id, what)).mine;
  const has = async (what: Tally['what']): Promise<boolean> => (await times(what)) > 0;
  const can = (kind: ReferenceKind) => async () =>
    (await referenceRefusal(context, viewer, post, kind)) ?? PASSED;
  const hasMade = (kind: ReferenceKind) => async () => {
    const onChain = await has(kind);
    return { onChain, optimistic: onChain };
  };
  return {
    id: `${post.id}-${viewer}`,
    // Marking a post as not interesting is not built, so none is.
    isNotInterested: false,
    hasBookmarked: () => has('BOOKMARK'),
    hasReported: () => has('REPORT'),
    hasReacted: async ({ request }: Optional<{ request: Optional<{ type: Reaction }> }>) =>
      request?.type ? has(request.type) : (await has('UPVOTE')) || has('DOWNVOTE'),
    canEdit: reason ? postRefusal({ reason }) : PASSED,
    canDelete: reason ? postRefusal({ reason }) : PASSED,
    canComment: can('COMMENT'),
    canQuote: can('QUOTE'),
    canRepost: can('REPOST'),
    hasCommented: hasMade('COMMENT'),
    hasQuoted: hasMade('QUOTE'),
    hasReposted: hasMade('REPOST'),
    canSimpleCollect: async () =>
      (await collectRefusal(post, context)) ?? { __typename: 'SimpleCollectValidationPassed', passed: true },
    simpleCollectCount: () => times(addresses.collectAction),
    hasSimpleCollected: () => has(addresses.collectAction),
    canTip: !post.isDeleted,
    postTipCount: () => times(addresses.postTipping),
    hasTipped: () => has(addresses.postTipping),
    async lastTip() {
      const tip = await loaders.viewerLastTip.load(post.id);
      return tip && { ...tipFields(tip), date: tip.createdAt };
    },
    executedUnknownActionCount: ({ request }: { request: { address: Address } }) => times(request.address),
    hasExecutedUnknownAction: ({ request }: { request: { address: Address } }) => has(request.address),
  };
}
