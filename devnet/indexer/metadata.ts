import { schema } from '@lens-protocol/graphql/test-utils';
import {
  AccountMetadataSchema,
  ActionMetadataSchema,
  type AnyMedia,
  type MetadataAttribute,
  NamespaceMetadataSchema,
  PostMetadataSchema,
  PostMetadataSchemaId,
} from '@lens-protocol/metadata';
import { assertEnumType } from 'graphql';
import type { z } from 'zod';

// Checks metadata against LIP-2 and reshapes it, once, into what the GraphQL schema serves.

export interface AccountMetadata {
  id: string;
  picture?: string;
  coverPicture?: string;
  attributes: object[];
}

export interface ActionMetadata {
  id: string;
  name: string;
  configureParams: object[];
  executeParams: object[];
  setDisabledParams: object[];
}

export interface NamespaceMetadata {
  id: string;
  description?: string | null;
  collection: object | null;
}

export interface PostMetadata {
  __typename: string;
  contentWarning?: string;
}

export interface NftMetadata {
  name?: string | null;
  description?: string | null;
  image?: string | null;
  animationUrl?: string | null;
  externalUrl?: string | null;
  attributes: object[];
}

export interface PostContent {
  metadata: PostMetadata;
  nft: NftMetadata;
  focus: string;
  tags: string[];
  searchText: string;
}

/** Other kinds are valid posts too. They are served as `UnknownPostMetadata`, with their JSON. */
const TYPE_NAMES: Partial<Record<PostMetadataSchemaId, string>> = {
  [PostMetadataSchemaId.ARTICLE_LATEST]: 'ArticleMetadata',
  [PostMetadataSchemaId.AUDIO_LATEST]: 'AudioMetadata',
  [PostMetadataSchemaId.EMBED_LATEST]: 'EmbedMetadata',
  [PostMetadataSchemaId.IMAGE_LATEST]: 'ImageMetadata',
  [PostMetadataSchemaId.LINK_LATEST]: 'LinkMetadata',
  [PostMetadataSchemaId.TEXT_ONLY_LATEST]: 'TextOnlyMetadata',
  [PostMetadataSchemaId.VIDEO_LATEST]: 'VideoMetadata',
};

/** The largest GraphQL `Int`. A larger number would fail every page that holds the post. */
export const MAX_INT = 2 ** 31 - 1;

export function toAccountMetadata(json: unknown): AccountMetadata {
  const { lens } = validate(AccountMetadataSchema, json);
  return { ...lens, attributes: toAttributes(lens.attributes) };
}

export function toActionMetadata(json: unknown): ActionMetadata {
  const { lens } = validate(ActionMetadataSchema, json);
  return {
    ...lens,
    configureParams: lens.configureParams ?? [],
    executeParams: lens.executeParams ?? [],
    setDisabledParams: lens.setDisabledParams ?? [],
  };
}

export function toNamespaceMetadata(json: unknown): NamespaceMetadata {
  const metadata = validate(NamespaceMetadataSchema, json);
  const collection = {
    schema: 'USERNAME',
    name: metadata.name,
    symbol: metadata.symbol,
    description: metadata.description,
    image: metadata.image,
    bannerImage: metadata.banner_image,
    featuredImage: metadata.featured_image,
    externalLink: metadata.external_link,
    collaborators: metadata.collaborators ?? [],
  };
  return { ...metadata.lens, collection: collection.name ? collection : null };
}

export function toPostContent(json: unknown): PostContent {
  const post = validate(PostMetadataSchema, json);
  const { lens } = post;
  const content = ('content' in lens && lens.content) || '';
  const tags = lens.tags?.map((tag) => tag.toLowerCase()) ?? [];
  const typeName = TYPE_NAMES[post.$schema];
  const metadata = typeName
    ? {
        ...lens,
        __typename: typeName,
        content,
        attributes: toAttributes(lens.attributes),
        attachments: 'attachments' in lens ? (lens.attachments ?? []).map(toMedia) : [],
        audio: 'audio' in lens ? toMedia(lens.audio) : undefined,
        image: 'image' in lens ? toMedia(lens.image) : undefined,
        video: 'video' in lens ? toMedia(lens.video) : undefined,
      }
    : { __typename: 'UnknownPostMetadata', raw: JSON.stringify(json), contentWarning: lens.contentWarning };
  return {
    metadata,
    nft: {
      name: post.name,
      description: post.description,
      image: post.image,
      animationUrl: post.animation_url,
      externalUrl: post.external_url,
      attributes: (post.attributes ?? []).map(({ display_type, trait_type, value }) => ({
        displayType: enumValue('MarketplaceMetadataAttributeDisplayType', display_type),
        traitType: trait_type,
        value,
      })),
    },
    focus: lens.mainContentFocus,
    tags,
    searchText: [content.toLowerCase(), ...tags].join('\n'),
  };
}

function validate<Output>(metadataSchema: z.ZodType<Output, z.ZodTypeDef, unknown>, json: unknown): Output {
  const result = metadataSchema.safeParse(json);
  if (result.success) return result.data;
  const problems = result.error.issues
    .slice(0, 5)
    .map(({ path, message }) => `${path.join('.')}: ${message}`);
  throw new Error(`the metadata breaks LIP-2 (${problems.join('; ')})`);
}

function toAttributes(attributes: MetadataAttribute[] = []): object[] {
  return attributes.map(({ key, type, value }) => ({ key, type: type.toUpperCase(), value }));
}

function toMedia(media: AnyMedia): object {
  const family = media.type.startsWith('audio/')
    ? 'Audio'
    : media.type.startsWith('image/')
      ? 'Image'
      : 'Video';
  const type = enumValue(`Media${family}Type`, media.type.replace(/^image\//, ''));
  if (!type) throw new Error(`the Lens API has no name for the media type ${media.type}`);
  const duration = 'duration' in media ? media.duration : undefined;
  return {
    ...media,
    __typename: `Media${family}`,
    type,
    license: enumValue('MetadataLicenseType', media.license),
    attributes: toAttributes(media.attributes),
    duration: duration && Math.min(duration, MAX_INT),
    durationSeconds: duration,
  };
}

/** The API's spelling of a LIP-2 value differs only in case and punctuation: audio/mp4 is AUDIO_MP_4. */
function enumValue(typeName: string, spelling: string | undefined): string | undefined {
  const squash = (text: string): string => text.toUpperCase().replace(/[^A-Z0-9]/g, '');
  const names = assertEnumType(schema.getType(typeName))
    .getValues()
    .map(({ name }) => name);
  return spelling && names.find((name) => squash(name) === squash(spelling));
}
