import {
  ContentWarning,
  image,
  MediaImageMimeType,
  MetadataAttributeType,
  type PostMetadata,
  textOnly,
} from '@lens-protocol/metadata';
import { z } from 'zod';
import type { Network } from '../../1-base/network/types';
import { bounded } from '../../1-base/text/format';
import { toProfile } from '../../2-clients/lens/accounts';
import { mediaUrl } from '../../2-clients/lens/media-url';
import type { LensPost } from '../../2-clients/lens/posts';
import { listContent } from '../track/content';
import { readAttribute } from '../track/extras';
import { checkedMetadata } from '../track/metadata';
import { TEXT_LIMITS, type Track } from '../track/types';
import { LIST_KINDS, type ListContent, type ListKind, MAX_LIST_TRACKS, type TrackList } from './types';

const LIST_KEY = 'stemma.list';

/** The tag of a kind of list. Lens filters posts by tag and not by attribute, so lists are found by these. */
export const kindTag = (kind: ListKind): string =>
  kind === 'playlist' ? 'stemma-playlist' : 'stemma-release';
/** The tag by which a list is found from its metadata id. */
export const identityTag = (metadataId: string): string => `stemma-${metadataId}`;

const ListAttribute = z.object({
  kind: z.enum(['album', 'ep', 'playlist']),
  title: z.string().trim().min(1),
  artist: z.string().catch(''),
  description: z.string().catch(''),
  tracks: z.array(z.string().regex(/^\d{1,78}$/)).max(MAX_LIST_TRACKS),
});

/** What only other apps' readers need: the tracks by name, and the author's page on this site for a link. */
export type ListText = { named?: Pick<Track, 'title' | 'artist'>[]; authorUrl?: string };

export function buildListMetadata(list: ListContent, { named = [], authorUrl }: ListText = {}): PostMetadata {
  const { kind, title, artist, description, trackIds: tracks, coverUri } = list;
  const tag = identityTag(list.metadataId);
  const common = {
    id: list.metadataId,
    content: listContent(LIST_KINDS[kind], { ...list, url: authorUrl && `${authorUrl}/${tag}` }, named),
    contentWarning: list.warning ? ContentWarning[list.warning] : undefined,
    tags: [kindTag(kind), tag],
    attributes: [
      {
        key: LIST_KEY,
        type: MetadataAttributeType.JSON as const,
        value: JSON.stringify({ version: 1, kind, title, artist, description, tracks }),
      },
    ],
  };
  return checkedMetadata(() =>
    coverUri
      ? image({ ...common, title, image: { item: coverUri, type: MediaImageMimeType.JPEG } })
      : textOnly(common),
  );
}

/** Reads a post as an album or playlist. Null if it is neither. */
export function toList(network: Network, post: LensPost): TrackList | null {
  const { metadata } = post;
  if (metadata.__typename !== 'ImageMetadata' && metadata.__typename !== 'TextOnlyMetadata') return null;
  const list = ListAttribute.safeParse(readAttribute(metadata.attributes, LIST_KEY)).data;
  if (!list) return null;
  const picture = metadata.__typename === 'ImageMetadata' ? metadata.image : null;
  return {
    id: post.id,
    metadataId: bounded(String(metadata.id), 100),
    author: toProfile(network, post.author),
    publishedAt: post.timestamp,
    kind: list.kind,
    title: bounded(list.title, TEXT_LIMITS.title),
    artist: bounded(list.artist, TEXT_LIMITS.artist),
    description: bounded(list.description, TEXT_LIMITS.description),
    warning: metadata.contentWarning,
    trackIds: [...new Set(list.tracks)],
    coverUri: picture?.originalItem ?? null,
    coverUrl: picture && mediaUrl(network, picture.originalItem, picture.item, true),
  };
}
