import type { z } from 'zod';
import { profilePath } from '../../2-clients/lens/profile';
import { parseMoment } from '../../3-domain/track/playable';
import type { Track } from '../../3-domain/track/types';
import { type OEmbedQuery, OEmbedSchema } from '../../4-features/formats/schemas';
import { titleAndArtist } from '../../4-features/formats/text';
import { type EmbedOptions, IMAGE_SHAPES, shareImagePath } from '../../4-features/formats/urls';
import { EMBED_SIZE, embedCode } from './embed-code';

/** How long an oEmbed response may be cached. */
export const OEMBED_SECONDS = 3600;

export const readEmbedOptions = (theme: unknown, moment: unknown): EmbedOptions => ({
  theme: theme === 'light' || theme === 'dark' ? theme : undefined,
  startAt: parseMoment(typeof moment === 'string' ? moment : undefined),
});

/** The track id in a link to one of our own pages. Consumers often change the scheme, so it is ignored. */
export function trackIdIn(origin: string, url: string): string | undefined {
  const { host, pathname } = new URL(url);
  return host === new URL(origin).host ? /^\/(?:track|embed)\/(\w+)\/?$/.exec(pathname)?.[1] : undefined;
}

export function toOEmbed(
  origin: string,
  track: Track,
  {
    url,
    maxwidth = Number.POSITIVE_INFINITY,
    maxheight = Number.POSITIVE_INFINITY,
  }: z.output<typeof OEmbedQuery>,
): z.output<typeof OEmbedSchema> {
  const size = {
    width: Math.min(EMBED_SIZE.width, maxwidth),
    height: Math.min(EMBED_SIZE.height, maxheight),
  };
  const { searchParams } = new URL(url);
  const { width, height } = IMAGE_SHAPES.wide;
  return OEmbedSchema.parse({
    version: '1.0',
    type: 'rich',
    title: titleAndArtist(track),
    author_name: track.artist,
    author_url: origin + profilePath(track.author),
    provider_name: 'Stemma',
    provider_url: origin,
    cache_age: OEMBED_SECONDS,
    html: embedCode(origin, track, {
      ...size,
      ...readEmbedOptions(searchParams.get('theme'), searchParams.get('t')),
    }),
    ...size,
    ...(width <= maxwidth &&
      height <= maxheight && {
        thumbnail_url: origin + shareImagePath(track),
        thumbnail_width: width,
        thumbnail_height: height,
      }),
  });
}
