import type { Address, Network } from '../../1-base/network/types';
import type { Page } from '../../1-base/util/page';
import type { Actor } from '../../2-clients/lens/actor';
import type { Profile } from '../../2-clients/lens/profile';
import {
  type LensFeedItem,
  queryActivity,
  queryBookmarks,
  queryReferences,
  queryThreadPost,
  queryTimeline,
  type ReferenceKind,
  type SocialPost,
} from '../../2-clients/lens/social-posts';
import { restorePost } from '../track/restore';
import { toPost } from './from-post';
import type { FeedItem, Post } from './types';

const readPost = async (network: Network, post: SocialPost): Promise<Post> =>
  toPost(network, await restorePost(network, post));

async function toFeed(network: Network, { items, next }: Page<LensFeedItem>): Promise<Page<FeedItem>> {
  const feed = items.map(async (item) => ({ ...item, post: await readPost(network, item.post) }));
  return { items: await Promise.all(feed), next };
}

/** A comment comes with the post that it answers, and the author of the one at the top of its thread. */
export type PostInThread = Post & { parent: Post | null; host?: Profile };

/** Any post with its place in a thread, for its own page. */
export async function fetchSocialPost(network: Network, id: string): Promise<PostInThread | null> {
  const found = await queryThreadPost(network, id);
  if (!found) return null;
  const { post, parent, host } = found;
  return { ...(await readPost(network, post)), parent: parent && toPost(network, parent), host };
}

/** The posts that refer directly to one. */
export async function fetchReferences(
  network: Network,
  id: string,
  kind: ReferenceKind,
  cursor?: string,
): Promise<Page<Post>> {
  const { items, next } = await toFeed(network, await queryReferences(network, id, kind, cursor));
  return { items: items.map(({ post }) => post), next };
}

/** An account's posts, quotes and reposts. */
export async function fetchActivity(
  network: Network,
  author: Address,
  cursor?: string,
): Promise<Page<FeedItem>> {
  return toFeed(network, await queryActivity(network, author, cursor));
}

export const fetchBookmarks = async (actor: Actor, cursor?: string): Promise<Page<FeedItem>> =>
  toFeed(actor.network, await queryBookmarks(actor, cursor));

/** What the accounts that one follows have posted, quoted and reposted. */
export const fetchTimeline = async (actor: Actor, cursor?: string): Promise<Page<FeedItem>> =>
  toFeed(actor.network, await queryTimeline(actor, cursor));
