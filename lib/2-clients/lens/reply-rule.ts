import { evmAddress, graphql, postId } from '@lens-protocol/client';
import { updatePostRules } from '@lens-protocol/client/actions';
import type { Network } from '../../1-base/network/types';
import type { Actor } from './actor';
import { queryLens } from './client';
import { submitIdempotent } from './submit-idempotent';
import type { WriteOptions } from './transaction';

const RulesQuery = graphql(`
  query StemmaPostRules($request: PostRequest!) {
    value: post(request: $request) {
      __typename
      ... on Post { rules { required { id type } anyOf { id type } } }
    }
  }
`);

/** The ids of a post's rules that limit it to followers. */
export async function fetchReplyRules(network: Network, id: string): Promise<string[]> {
  const post = await queryLens(network, RulesQuery, { request: { post: postId(id) } });
  const rules = post?.__typename === 'Post' ? [...post.rules.required, ...post.rules.anyOf] : [];
  return rules.filter(({ type }) => type === 'FOLLOWERS_ONLY').map((rule) => rule.id);
}

/** Limits a post's comments to followers, or lifts the limit. */
export async function limitReplies(
  actor: Actor,
  id: string,
  toFollowers: boolean,
  options?: WriteOptions,
): Promise<void> {
  const present = await fetchReplyRules(actor.network, id);
  if (present.length > 0 === toFollowers) return;
  const followersOnlyRule = {
    graph: evmAddress(actor.network.lensGraph),
    repliesRestricted: true,
    repostRestricted: false,
    quotesRestricted: false,
  };
  const change = toFollowers
    ? { toAdd: { required: [{ followersOnlyRule }] } }
    : { toRemove: present as never };
  await submitIdempotent(actor, () => updatePostRules(actor.lens, { post: postId(id), ...change }), options);
}
