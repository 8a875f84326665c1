import type { Network } from '../../1-base/network/types';
import { bounded } from '../../1-base/text/format';
import { toProfile } from '../../2-clients/lens/accounts';
import type { ShallowPost } from '../../2-clients/lens/social-posts';
import { toList } from '../list/metadata';
import { LIST_KINDS, listPath } from '../list/types';
import { toCard } from '../track/card';
import { toTrack } from '../track/from-post';
import { trackPath } from '../track/types';
import { readMoment } from './moment';
import { MAX_POST_LENGTH, type Post, postPath } from './types';

export function toPost(network: Network, post: ShallowPost & { quoteOf?: ShallowPost | null }): Post {
  const { id, isDeleted, counts } = post;
  const words = !isDeleted && 'content' in post.words ? post.words : null;
  const track = isDeleted ? null : toTrack(network, post);
  const list = isDeleted ? null : toList(network, post);
  return {
    id,
    path: track ? trackPath(track) : list ? listPath(list) : postPath(id),
    author: toProfile(network, post.author),
    at: post.timestamp,
    text: list ? '' : track ? bounded(track.description, 280) : bounded(words?.content, MAX_POST_LENGTH),
    warning: words?.contentWarning ?? null,
    isDeleted,
    counts: {
      likes: counts.likes,
      comments: counts.comments,
      reposts: counts.reposts,
      quotes: counts.quotes,
    },
    moment: words && 'attributes' in words ? readMoment(words.attributes) : null,
    card: track && toCard(track),
    list: list && { title: list.title, kind: LIST_KINDS[list.kind], coverUrl: list.coverUrl },
    isRemix: Boolean(track?.extras.parents?.length),
    quoted: post.quoteOf ? toPost(network, post.quoteOf) : null,
  };
}
