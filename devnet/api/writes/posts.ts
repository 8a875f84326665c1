import { randomBytes } from 'node:crypto';
import { type Address, encodeFunctionData, toHex } from 'viem';
import { addresses } from '../../chain/addresses';
import { collectCall, configureCollectCall, createPostCall } from '../../chain/post-calls';
import type { Call } from '../../chain/transactions';
import { Feed } from '../../contracts/artifacts.generated';
import type { PostRow } from '../../db/schema';
import {
  type AccountSession,
  type Context,
  type Operations,
  type Optional,
  requireAccount,
} from '../context';
import { allowOnly, badInput, notBuilt } from '../errors';
import { collectRefusal } from '../resolvers/collects';
import { authorRefusal } from '../resolvers/post-fields';
import { findPost } from '../resolvers/posts';
import { type ActionConfig, type PercentShare, toShares, toTerms } from './collect-terms';
import { type Outcome, shortfall, submit, throughAccount, willFail } from './submit';

type CreatePostRequest = { contentUri: string } & Optional<{
  feed: Address;
  actions: ActionConfig[];
  quoteOf: { post: string };
}>;

interface ExecuteRequest {
  post: string;
  action: Optional<{
    simpleCollect: { paymentSource: 'ACCOUNT' | 'SIGNER'; referrals?: PercentShare[] | null };
  }>;
}

export const postMutations = {
  async post(request: CreatePostRequest, context: Context) {
    const session = requireAccount(context);
    allowOnly('post', request, ['contentUri', 'feed', 'actions', 'quoteOf']);
    if (request.feed && request.feed !== addresses.feed) throw badInput(`There is no feed ${request.feed}.`);
    const terms = (request.actions ?? []).map(toTerms);
    if (terms.length > 1) throw badInput('A post can have only one collect action.');
    const quoted = request.quoteOf && (await existingPost(context, request.quoteOf.post));
    if (quoted?.isDeleted)
      return { __typename: 'PostOperationValidationFailed', reason: 'The post has been deleted.' };
    const reference = quoted ? { target: BigInt(quoted.id), kind: 'QUOTE' as const } : undefined;
    const create = createPostCall(
      session.account,
      toHex(randomBytes(32)),
      session.app,
      request.contentUri,
      reference,
    );
    const calls = [create, ...terms.map((each) => configureCollectCall(create.postId, each))];
    return asAccount(context, session, calls, 'PostResponse');
  },

  async editPost(request: { post: string; contentUri: string }, context: Context) {
    const session = requireAccount(context);
    allowOnly('editPost', request, ['post', 'contentUri']);
    const post = await existingPost(context, request.post);
    const reason = authorRefusal(post, session.account);
    if (reason) return { __typename: 'PostOperationValidationFailed', reason };
    const args = [BigInt(post.id), request.contentUri] as const;
    const data = encodeFunctionData({ abi: Feed.abi, functionName: 'editPost', args });
    return asAccount(context, session, [{ to: addresses.feed, data }], 'PostResponse');
  },

  async deletePost(request: { post: string }, context: Context) {
    const session = requireAccount(context);
    allowOnly('deletePost', request, ['post']);
    const post = await existingPost(context, request.post);
    const reason = authorRefusal(post, session.account);
    if (reason) return willFail(reason);
    const data = encodeFunctionData({ abi: Feed.abi, functionName: 'deletePost', args: [BigInt(post.id)] });
    return asAccount(context, session, [{ to: addresses.feed, data }], 'DeletePostResponse');
  },

  async configurePostAction(request: { post: string; params: ActionConfig }, context: Context) {
    const session = requireAccount(context);
    const terms = toTerms(request.params);
    const post = await existingPost(context, request.post);
    const reason = authorRefusal(post, session.account);
    if (reason) return willFail(reason);
    return asAccount(
      context,
      session,
      [configureCollectCall(BigInt(post.id), terms)],
      'ConfigurePostActionResponse',
    );
  },

  async executePostAction({ post: id, action }: ExecuteRequest, context: Context) {
    const session = requireAccount(context);
    if (!action.simpleCollect) throw notBuilt(`executePostAction.action.${Object.keys(action)[0]}`);
    const { paymentSource, referrals } = action.simpleCollect;
    const post = await existingPost(context, id);
    const refusal = await collectRefusal(post, context);
    if (refusal) return willFail(refusal.reason);

    const price = (await context.loaders.collectAction.load(post.id))?.price ?? 0n;
    const calls = [collectCall(BigInt(post.id), price, toShares(referrals ?? []))];
    if (price === 0n) return asAccount(context, session, calls, 'ExecutePostActionResponse');

    // Money never moves without a signature.
    const signerPays = paymentSource === 'SIGNER';
    return (
      (await shortfall(context, signerPays ? session.signer : session.account, price)) ??
      submit(context, session, { ...throughAccount(session.account, calls), value: signerPays ? price : 0n })
    );
  },
} satisfies Operations;

function asAccount(
  context: Context,
  session: AccountSession,
  calls: Call[],
  relayedAs: string,
): Promise<Outcome> {
  return submit(context, session, { ...throughAccount(session.account, calls), relayedAs });
}

async function existingPost({ db }: Context, idOrSlug: string): Promise<PostRow> {
  const post = await findPost(db, idOrSlug);
  if (!post) throw badInput(`There is no post ${idOrSlug}.`);
  return post;
}
