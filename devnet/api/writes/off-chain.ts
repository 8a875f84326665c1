import { and, eq } from 'drizzle-orm';
import type { Address } from 'viem';
import { bookmarks, mutes, posts, type Reaction, reactions, reports } from '../../db/schema';
import { type Context, type Operations, type Optional, requireAccount } from '../context';
import { badInput, forbidden } from '../errors';
import { inertReason } from '../resolvers/post-operations';
import { existingPost, findPost } from '../resolvers/posts';

// What Lens keeps in its API alone: no transaction, and in effect at once. Repeating one changes nothing.

type Report = { reason: string } & Optional<{ additionalComment: string; referencePosts: string[] }>;

const VOID = '';

/** Whole seconds, like the chain's, so that a notification never carries a later time than a newer one. */
const now = (): Date => new Date(Math.floor(Date.now() / 1000) * 1000);

async function livePostId(context: Context, idOrSlug: string): Promise<string> {
  const post = await existingPost(context, idOrSlug);
  const reason = inertReason(post);
  if (reason) throw badInput(reason);
  return post.id;
}

async function otherAccount(context: Context, address: Address): Promise<Address> {
  if (address === requireAccount(context).account) throw badInput('An account cannot do this to itself.');
  if (!(await context.loaders.account.load(address))) throw badInput(`${address} is not a Lens account.`);
  return address;
}

async function report({ db }: Context, account: Address, subject: string, request: Report): Promise<string> {
  const { reason, additionalComment, referencePosts } = request;
  const details = {
    reason,
    referencePosts,
    comment: additionalComment?.replaceAll('\0', ''),
    createdAt: now(),
  };
  await db
    .insert(reports)
    .values({ account, subject, ...details })
    .onConflictDoUpdate({ target: [reports.account, reports.subject], set: details });
  return VOID;
}

function setHidden(isHidden: boolean) {
  return async (request: { post: string }, context: Context): Promise<string> => {
    const { account } = requireAccount(context);
    const reply = await existingPost(context, request.post);
    if (reply.kind !== 'COMMENT' || !reply.target) throw badInput('Only a comment can be hidden.');
    if ((await context.loaders.post.load(reply.target))?.author !== account) {
      throw forbidden('Only the author of the post that a comment answers can hide or unhide it.');
    }
    await context.db.update(posts).set({ isHidden }).where(eq(posts.id, reply.id));
    return VOID;
  };
}

/** The mutations that need no transaction, such as reactions. */
export const offChainMutations = {
  async addReaction({ post: id, reaction }: { post: string; reaction: Reaction }, context: Context) {
    const { account, app } = requireAccount(context);
    const post = await findPost(context.db, id);
    const reason = post ? inertReason(post) : `There is no post ${id}.`;
    if (!post || reason) return { __typename: 'AddReactionFailure', reason };
    await context.db
      .insert(reactions)
      .values({ post: post.id, account, reaction, app, createdAt: now() })
      .onConflictDoNothing();
    return { __typename: 'AddReactionResponse', success: true };
  },

  async undoReaction({ post: id, reaction }: { post: string; reaction: Reaction }, context: Context) {
    const { account } = requireAccount(context);
    const post = await findPost(context.db, id);
    if (!post) return { __typename: 'UndoReactionFailure', reason: `There is no post ${id}.` };
    await context.db
      .delete(reactions)
      .where(
        and(eq(reactions.post, post.id), eq(reactions.account, account), eq(reactions.reaction, reaction)),
      );
    return { __typename: 'UndoReactionResponse', success: true };
  },

  async bookmarkPost(request: { post: string }, context: Context) {
    const { account } = requireAccount(context);
    const post = await livePostId(context, request.post);
    await context.db.insert(bookmarks).values({ post, account }).onConflictDoNothing();
    return VOID;
  },

  async undoBookmarkPost(request: { post: string }, context: Context) {
    const { account } = requireAccount(context);
    const { id } = await existingPost(context, request.post);
    await context.db.delete(bookmarks).where(and(eq(bookmarks.post, id), eq(bookmarks.account, account)));
    return VOID;
  },

  hideReply: setHidden(true),
  unhideReply: setHidden(false),

  async mute(request: { account: Address }, context: Context) {
    const { account } = requireAccount(context);
    const target = await otherAccount(context, request.account);
    await context.db.insert(mutes).values({ account, target }).onConflictDoNothing();
    return VOID;
  },

  async unmute(request: { account: Address }, context: Context) {
    const { account } = requireAccount(context);
    await context.db.delete(mutes).where(and(eq(mutes.account, account), eq(mutes.target, request.account)));
    return VOID;
  },

  async reportPost(request: Report & { post: string }, context: Context) {
    const { account } = requireAccount(context);
    return report(context, account, await livePostId(context, request.post), request);
  },

  async reportAccount(request: Report & { account: Address }, context: Context) {
    const { account } = requireAccount(context);
    return report(context, account, await otherAccount(context, request.account), request);
  },
} satisfies Operations;
