import { evmAddress, graphql, PostReactionType, PostReferenceType, postId } from '@lens-protocol/client';
import {
  addReaction,
  bookmarkPost,
  deletePost,
  repost,
  undoBookmarkPost,
  undoReaction,
} from '@lens-protocol/client/actions';
import type { Actor } from './actor';
import { queryLens, rejectedByLens, unwrap } from './client';
import { submitIdempotent } from './submit-idempotent';
import type { WriteOptions } from './transaction';
import { loadPostState } from './viewer-state';

export async function setLiked(actor: Actor, id: string, on: boolean): Promise<void> {
  const request = { post: postId(id), reaction: PostReactionType.Upvote };
  const result = on
    ? await unwrap(addReaction(actor.lens, request))
    : await unwrap(undoReaction(actor.lens, request));
  // Another tab may have got there first, which is no failure.
  if ('reason' in result && (await loadPostState(actor, id))?.liked !== on)
    throw rejectedByLens(result.reason);
}

export async function setBookmarked(actor: Actor, id: string, on: boolean): Promise<void> {
  await unwrap((on ? bookmarkPost : undoBookmarkPost)(actor.lens, { post: postId(id) }));
}

const OwnRepostsQuery = graphql(`
  query StemmaOwnReposts($request: PostReferencesRequest!) {
    value: postReferences(request: $request) { items { __typename ... on Repost { id isDeleted } } }
  }
`);

/**
 * Reposts a post, or undoes that.
 * Lens lets an account repost a post many times. Stemma does it once, and undoes them all.
 */
export async function setReposted(
  actor: Actor,
  id: string,
  on: boolean,
  options?: WriteOptions,
): Promise<void> {
  const { items } = await queryLens(actor, OwnRepostsQuery, {
    request: {
      referencedPost: postId(id),
      referenceTypes: [PostReferenceType.RepostOf],
      authors: [evmAddress(actor.profile.address)],
    },
  });
  const own = items.flatMap((item) => (item.__typename === 'Repost' && !item.isDeleted ? [item.id] : []));
  if (!on)
    for (const post of own) await submitIdempotent(actor, () => deletePost(actor.lens, { post }), options);
  else if (own.length === 0)
    await submitIdempotent(actor, () => repost(actor.lens, { post: postId(id) }), options);
}
