import type { Network } from '../../1-base/network/types';
import { bounded } from '../../1-base/text/format';
import { toProfile } from '../../2-clients/lens/accounts';
import { fetchPost, type LensPost } from '../../2-clients/lens/posts';
import { toSale } from './from-post';
import { restorePost } from './restore';
import type { Track } from './types';

/** Any post, as something to collect: a track, a membership, or another app's picture. */
export type Offer = Pick<Track, 'id' | 'author' | 'title' | 'collects' | 'sale'>;

export function toOffer(network: Network, post: LensPost): Offer {
  const { metadata } = post;
  const title =
    ('title' in metadata && metadata.title) ||
    ('content' in metadata && metadata.content.split('\n')[0]) ||
    '';
  return {
    id: post.id,
    author: toProfile(network, post.author),
    title: bounded(title, 80) || 'Untitled',
    collects: post.stats.collects,
    sale: toSale(network, post),
  };
}

export async function fetchOffer(network: Network, id: string): Promise<Offer | null> {
  const post = await fetchPost(network, { id });
  return post && toOffer(network, await restorePost(network, post));
}
