import { type FragmentOf, graphql } from '@lens-protocol/client';
import type { Network } from '../../1-base/network/types';
import { bounded } from '../../1-base/text/format';
import { toProfile } from '../../2-clients/lens/accounts';
import { PostFields } from '../../2-clients/lens/posts';
import { toList } from '../list/metadata';
import { LIST_KINDS, listPath } from '../list/types';
import { toCard } from '../track/card';
import { toTrack } from '../track/from-post';
import { trackPath } from '../track/types';
import { readMoment } from './moment';
import { MOST_TEXT, type Post, postPath } from './types';

export const CountFields = graphql(`
  fragment StemmaCounts on Post { counts: stats { likes: reactions comments reposts quotes } }
`);

export const ShallowFields = graphql(
  `fragment StemmaShallowPost on Post {
    ...StemmaPost
    ...StemmaCounts
    words: metadata {
      __typename
      ... on TextOnlyMetadata { contentWarning content attributes { key value } }
      ... on AudioMetadata { contentWarning content }
      ... on ImageMetadata { contentWarning content }
      ... on VideoMetadata { contentWarning content }
      ... on ArticleMetadata { contentWarning content }
      ... on LinkMetadata { contentWarning content }
      ... on EmbedMetadata { contentWarning content }
    }
  }`,
  [PostFields, CountFields],
);

export const SocialFields = graphql(
  'fragment StemmaSocialPost on Post { ...StemmaShallowPost quoteOf { ...StemmaShallowPost } }',
  [ShallowFields],
);

type Shallow = FragmentOf<typeof ShallowFields>;

export function toPost(network: Network, post: Shallow & { quoteOf?: Shallow | null }): Post {
  const { id, isDeleted, counts } = post;
  const words = !isDeleted && 'content' in post.words ? post.words : null;
  const track = isDeleted ? null : toTrack(network, post);
  const list = isDeleted ? null : toList(network, post);
  return {
    id,
    path: track ? trackPath(track) : list ? listPath(list) : postPath(id),
    author: toProfile(network, post.author),
    at: post.timestamp,
    text: list ? '' : track ? bounded(track.description, 280) : bounded(words?.content, MOST_TEXT),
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
