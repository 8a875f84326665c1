import {
  extendZodWithOpenApi,
  OpenApiGeneratorV31,
  type RouteConfig,
  type ZodContentObject,
} from '@asteasolutions/zod-to-openapi';
import { z } from 'zod';
import {
  AuthorizeRequestSchema,
  AuthorizeResponseSchema,
  SponsorRequestSchema,
  SponsorResponseSchema,
} from '../../2-clients/lens/sponsor-schemas';
import { ContractQuerySchema } from '../../3-domain/gate/inspect';
import { PaymentsPageSchema } from '../../4-features/earnings/payments-page';
import {
  ImageQuery,
  MetadataQuery,
  MetadataSchema,
  OEmbedQuery,
  OEmbedSchema,
  ThumbnailQuery,
} from '../../4-features/formats/schemas';
import { PlaysQuery, SearchQuery, TrackFilters } from '../catalogue/read/query';
import { frameActionSchema, frameImageQuerySchema } from '../farcaster/frames/schemas';
import { ShareRequestSchema } from '../keyholder/release';
import { PlayHistorySchema } from '../plays/history';
import { UploadQuery } from '../uploads/uploads';
import { snsEnvelopeSchema } from '../webhook/envelope';
import * as schemas from './schemas';

extendZodWithOpenApi(z);

type Operation = {
  summary: string;
  description?: string;
  query?: z.AnyZodObject;
  /** A schema for JSON, or the type of a file. */
  body?: z.ZodTypeAny | string;
  /** A schema for JSON, or the type of a file. */
  answer: z.ZodTypeAny | string;
};

const OPERATIONS: Record<`${'get' | 'post'} /${string}`, Operation> = {
  'get /api/tracks': {
    summary: 'List or search tracks',
    description:
      'With no parameter but `cursor`, this is Lens’s own list, newest first. Any other needs the catalogue.',
    query: TrackFilters,
    answer: schemas.TrackPageSchema,
  },
  'get /api/tracks/{id}': { summary: 'One track', answer: schemas.PublicTrackSchema },
  'get /api/tracks/{id}/master': {
    summary: 'The master, checked against its CID; 403 if it is gated',
    answer: 'application/octet-stream',
  },
  'get /api/tracks/{id}/metadata': {
    summary: 'The track’s metadata in a standard format',
    query: MetadataQuery,
    answer: MetadataSchema,
  },
  'get /api/tracks/{id}/image': { summary: 'The share image', query: ImageQuery, answer: 'image/png' },
  'get /api/thumbnail': {
    summary: 'A stored picture made small, or a redirect to it where that fails',
    query: ThumbnailQuery,
    answer: 'image/webp',
  },
  'get /api/tracks/{id}/access': {
    summary: 'Whether an account meets the track’s gates; it opens nothing',
    query: schemas.AccessQuery,
    answer: schemas.AccessSchema,
  },
  'post /api/tracks/{id}/plays': {
    summary: 'Report a listen of 30 seconds, or of most of a shorter track',
    body: schemas.PlaySchema,
    answer: schemas.PlayResponseSchema,
  },
  'get /api/search': {
    summary: 'Search tracks, artists, albums, genres and tags',
    query: SearchQuery,
    answer: schemas.SearchResponseSchema,
  },
  'get /api/genres': { summary: 'The hundred genres with most tracks', answer: schemas.GenresSchema },
  'get /api/plays': {
    summary: 'An artist’s plays by day and by track',
    query: PlaysQuery,
    answer: PlayHistorySchema,
  },
  'get /api/payments': {
    summary: 'The transactions in which a Lens action or follow sent an account anything',
    query: schemas.PaymentsQuery,
    answer: PaymentsPageSchema,
  },
  'get /api/oembed': { summary: 'oEmbed for a track', query: OEmbedQuery, answer: OEmbedSchema },
  'get /u/{username}/feed.xml': { summary: 'An artist’s podcast feed', answer: 'application/rss+xml' },
  'post /api/frames/{id}': {
    summary: 'An Open Frames action, answered with the next frame; an error is `{message}`',
    body: frameActionSchema,
    answer: 'text/html',
  },
  'get /api/frames/{id}/image': {
    summary: 'A frame’s picture',
    query: frameImageQuerySchema,
    answer: 'image/png',
  },
  'get /api/network': {
    summary: 'Where the chain, Lens, storage and the keyholders are',
    answer: schemas.NetworkSchema,
  },
  'get /api/health': {
    summary: 'Whether every part is ready; otherwise the same body with a 503',
    answer: schemas.HealthSchema,
  },
  'get /api/live': { summary: 'Whether this process answers', answer: z.object({ ok: z.literal(true) }) },
  'get /api/openapi.json': { summary: 'This description', answer: z.record(z.unknown()) },
  'post /api/uploads': {
    summary: 'Store a file on IPFS; 404 where the back end is Grove',
    description:
      'Needs `Authorization: Bearer` with a Lens ID token for this app (401), and `Content-Length` (411). 422 if the file has another CID, and 429 past the daily quota.',
    query: UploadQuery,
    body: 'application/octet-stream',
    answer: schemas.UploadResponseSchema,
  },
  'post /api/sponsor': {
    summary: 'Have this site pay the gas of a transaction to your Lens account; 404 without a sponsorship',
    description:
      'Needs `Authorization: Bearer` with a Lens ID token for this app (401). 403 for a call that the site never pays for, and 422 if the transaction would revert.',
    body: SponsorRequestSchema,
    answer: SponsorResponseSchema,
  },
  'post /api/authorize': {
    summary: 'The authorization endpoint that Lens calls at each sign-in, with the bearer secret (401)',
    body: AuthorizeRequestSchema,
    answer: AuthorizeResponseSchema,
  },
  'post /api/contract-check': {
    summary: 'Check that a contract is of the kind that a gate names',
    body: ContractQuerySchema,
    answer: schemas.ContractFactsSchema,
  },
  'post /api/keyholder': {
    summary: 'Ask this deployment for its share of a gated track’s key',
    body: ShareRequestSchema,
    answer: z.object({ share: z.string() }),
  },
  'post /api/webhooks/lens': {
    summary: 'Lens’s Amazon SNS notifications',
    body: snsEnvelopeSchema,
    answer: z.object({ received: z.string() }),
  },
};

const contentOf = (shape: z.ZodTypeAny | string): ZodContentObject =>
  typeof shape === 'string' ? { [shape]: { schema: {} } } : { 'application/json': { schema: shape } };

function toRoute([name, { query, body, answer, ...text }]: [string, Operation]): RouteConfig {
  const [method, path] = name.split(' ') as ['get' | 'post', string];
  const names = [...path.matchAll(/\{(\w+)\}/g)].map(([, parameter]) => [parameter, z.string()]);
  return {
    ...text,
    method,
    path,
    request: {
      query,
      params: z.object(Object.fromEntries(names)),
      body: body ? { required: true, content: contentOf(body) } : undefined,
    },
    responses: {
      200: { description: 'OK', content: contentOf(answer) },
      default: {
        content: contentOf(schemas.ErrorSchema),
        description:
          '400 for a bad parameter, which it names; 403; 404; 413; 429; 502 when Lens or storage fails; 503 when the catalogue does',
      },
    },
  };
}

/** The OpenAPI document. Made from the schemas that the routes validate with, so the two cannot drift apart. */
export function describeApi(origin: string): object {
  const routes = Object.entries(OPERATIONS).map((entry) => ({
    type: 'route' as const,
    route: toRoute(entry),
  }));
  return new OpenApiGeneratorV31(routes).generateDocument({
    openapi: '3.1.0',
    info: {
      title: 'Stemma',
      version: '1',
      description: 'Later versions add routes and fields, and remove none.',
    },
    servers: [{ url: origin }],
  });
}
