import { z } from 'zod';
import { THUMBNAIL_SIZES } from '../../1-base/network/mirrors';

const oneOf = <Value extends string>(values: [Value, ...Value[]]): z.ZodEnum<[Value, ...Value[]]> =>
  z.enum(values, { message: `must be one of ${values.join(', ')}` });

const PIXELS = 'must be a whole number of pixels, 1 or more';
const pixels = z.coerce.number({ message: PIXELS }).int(PIXELS).positive(PIXELS);

export const OEmbedQuery = z.object({
  url: z.string({ message: 'is required' }).url('must be a URL').describe('A track’s page or its embed'),
  maxwidth: pixels.optional(),
  maxheight: pixels.optional(),
  format: z.string().default('json').describe('Anything but `json` gets a 501'),
});

export const OEmbedSchema = z.object({
  version: z.literal('1.0'),
  type: z.literal('rich'),
  title: z.string(),
  author_name: z.string(),
  author_url: z.string(),
  provider_name: z.string(),
  provider_url: z.string(),
  cache_age: z.number().int(),
  html: z.string(),
  width: z.number().int(),
  height: z.number().int(),
  thumbnail_url: z.string().optional().describe('Left out when it would exceed `maxwidth` or `maxheight`'),
  thumbnail_width: z.number().int().optional(),
  thumbnail_height: z.number().int().optional(),
});

export const ImageQuery = z.object({
  shape: oneOf(['wide', 'miniapp']).default('wide').describe('1200×630 or 1200×800'),
});

export const ThumbnailQuery = z.object({
  uri: z.string({ message: 'is required' }).describe('`lens://`, `ipfs://` or `ar://`'),
  size: oneOf([...THUMBNAIL_SIZES])
    .default('medium')
    .describe('At most 160, 448 or 672 pixels square'),
});

export const MetadataQuery = z.object({
  format: oneOf(['lip2', 'music-nft', 'arp', 'irc27']).default('lip2'),
});

/** Only the outline. Lens's own schema checks the rest. */
const Lip2Schema = z.object({ $schema: z.string(), lens: z.record(z.unknown()) }).passthrough();

const Artwork = z.object({ uri: z.string(), mimeType: z.string().optional() });

export const MusicNftSchema = z.object({
  version: z.literal('music-nft-20220222'),
  name: z.string(),
  title: z.string(),
  artist: z.string(),
  description: z.string().optional(),
  duration: z.number().optional().describe('Seconds of the audio given here: for a gated track, its preview'),
  mimeType: z.string().describe('Of `losslessAudio` when it is present, and otherwise of `animation_url`'),
  losslessAudio: z.string().optional().describe('Present when the master is public and lossless'),
  animation_url: z.string(),
  external_url: z.string(),
  image: z.string().optional(),
  artwork: Artwork.optional(),
  trackNumber: z.number().int(),
  project: z.object({ title: z.string(), artwork: Artwork.optional() }).optional(),
  genre: z.string().optional(),
  tags: z.array(z.string()),
  bpm: z.number().optional(),
  key: z.string().optional().describe('Camelot'),
  isrc: z.string().optional(),
  license: z.string().optional(),
  originalReleaseDate: z.string().optional(),
  recordLabel: z.string().optional(),
  lyrics: z.object({ text: z.string() }).optional(),
  credits: z.array(z.object({ name: z.string(), collaboratorType: z.string().optional() })).optional(),
  attributes: z.record(z.union([z.string(), z.number()])),
});

export const ArpSchema = z.object({
  mediaType: z.enum(['song', 'stem', 'one-shot']),
  title: z.string(),
  tags: z.array(z.string()),
  genres: z.array(z.string()),
  bpm: z.number().int().describe('0 when unknown'),
  key: z.number().int().describe('13 to 24 for C to B minor, 25 to 36 for major, 0 when unknown'),
});

export const Irc27Schema = z.object({
  standard: z.literal('IRC27'),
  version: z.literal('v1.0'),
  type: z.string(),
  uri: z.string(),
  name: z.string(),
  issuerName: z.string(),
  collectionName: z.string().optional(),
  description: z.string().optional(),
  attributes: z.array(z.object({ trait_type: z.string(), value: z.union([z.string(), z.number()]) })),
});

export const MetadataSchema = z.union([Lip2Schema, MusicNftSchema, ArpSchema, Irc27Schema]);
