import { randomBytes } from 'node:crypto';
import { type Address, encodeFunctionData, type Hex, toHex } from 'viem';
import { addresses, isFeed } from '../../chain/addresses';
import { createPostCall } from '../../chain/post-calls';
import type { EncodedRule } from '../../chain/rules';
import type { Call } from '../../chain/transactions';
import { Feed } from '../../contracts/artifacts.generated';
import { type Context, type Operations, type Optional, requireAccount } from '../context';
import { allowOnly, badInput, notBuilt } from '../errors';
import { authorRefusal, inertReason, postRefusal, referenceRefusal } from '../resolvers/post-operations';
import { existingPost } from '../resolvers/posts';
import { type RulesInput, type RulesUpdate, toRules } from '../rules/input';
import { type ActionConfig, configureCall } from './action-config';
import { asAccount, willFail } from './submit';

type CreatePostRequest = { contentUri: string } & Optional<{
  feed: Address;
  actions: ActionConfig[];
  quoteOf: { post: string };
  commentOn: { post: string };
  rules: RulesInput;
}>;

const newSalt = (): Hex => toHex(randomBytes(32));

function changeRulesCall(feed: Address, postId: bigint, toAdd: EncodedRule[], toRemove: Hex[]): Call {
  const args = [postId, toAdd, toRemove] as const;
  return {
    to: feed,
    data: encodeFunctionData({ abi: Feed.abi, functionName: 'changePostRules', args }),
  };
}

export const postMutations = {
  async post(request: CreatePostRequest, context: Context) {
    const session = requireAccount(context);
    allowOnly('post', request, ['contentUri', 'feed', 'actions', 'quoteOf', 'commentOn', 'rules']);
    const { contentUri, commentOn, quoteOf } = request;
    const actions = request.actions ?? [];
    if (request.feed && !isFeed(request.feed)) throw badInput(`There is no feed ${request.feed}.`);
    if (commentOn && quoteOf) throw notBuilt('A comment that also quotes');
    if (new Set(actions.map(({ unknown }) => unknown?.address)).size < actions.length) {
      throw badInput('A post can have each action only once.');
    }

    const referenced = commentOn ?? quoteOf;
    if (referenced) allowOnly(commentOn ? 'commentOn' : 'quoteOf', referenced, ['post']);
    const kind = commentOn ? 'COMMENT' : 'QUOTE';
    const target = referenced && (await existingPost(context, referenced.post));
    const refusal = target && (await referenceRefusal(context, session.account, target, kind));
    if (refusal) return refusal;

    const feed = request.feed ?? target?.feed ?? addresses.feed;
    if (target && target.feed !== feed)
      throw badInput('A comment or quote goes to the feed of the post that it refers to.');
    const reference = target ? ({ target: BigInt(target.id), kind } as const) : undefined;
    const create = createPostCall(session.account, newSalt(), session.app, contentUri, reference, feed);
    const rules = await toRules(context, request.rules);
    const calls = [
      create,
      ...(rules.length > 0 ? [changeRulesCall(feed, create.postId, rules, [])] : []),
      ...(await Promise.all(
        actions.map((action) => configureCall(context, { id: create.postId, feed }, action)),
      )),
    ];
    return asAccount(context, session, calls, 'PostResponse');
  },

  async repost(request: { post: string }, context: Context) {
    const session = requireAccount(context);
    allowOnly('repost', request, ['post']);
    const target = await existingPost(context, request.post);
    const refusal = await referenceRefusal(context, session.account, target, 'REPOST');
    const args = [newSalt(), session.app, BigInt(target.id)] as const;
    const data = encodeFunctionData({ abi: Feed.abi, functionName: 'repost', args });
    return refusal ?? asAccount(context, session, [{ to: target.feed, data }], 'PostResponse');
  },

  async editPost(request: { post: string; contentUri: string }, context: Context) {
    const session = requireAccount(context);
    allowOnly('editPost', request, ['post', 'contentUri']);
    const post = await existingPost(context, request.post);
    const reason = inertReason(post) ?? authorRefusal(post, session.account);
    if (reason) return postRefusal({ reason });
    const args = [BigInt(post.id), request.contentUri] as const;
    const data = encodeFunctionData({ abi: Feed.abi, functionName: 'editPost', args });
    return asAccount(context, session, [{ to: post.feed, data }], 'PostResponse');
  },

  async deletePost(request: { post: string }, context: Context) {
    const session = requireAccount(context);
    allowOnly('deletePost', request, ['post']);
    const post = await existingPost(context, request.post);
    const reason = authorRefusal(post, session.account);
    if (reason) return willFail(reason);
    const data = encodeFunctionData({ abi: Feed.abi, functionName: 'deletePost', args: [BigInt(post.id)] });
    return asAccount(context, session, [{ to: post.feed, data }], 'DeletePostResponse');
  },

  async updatePostRules(request: RulesUpdate & { post: string }, context: Context) {
    const session = requireAccount(context);
    allowOnly('updatePostRules', request, ['post', 'toAdd', 'toRemove']);
    const post = await existingPost(context, request.post);
    const call = changeRulesCall(
      post.feed,
      BigInt(post.id),
      await toRules(context, request.toAdd),
      request.toRemove,
    );
    const reason = authorRefusal(post, session.account);
    return reason ? willFail(reason) : asAccount(context, session, [call], 'UpdatePostRulesResponse');
  },
} satisfies Operations;
