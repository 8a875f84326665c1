import { type Profile, profilePath } from '../../2-clients/lens/profile';

type Identified = { id: string };

/** The sizes of share images. `wide` suits link previews, and `miniapp` is Farcaster's 3:2. */
export const IMAGE_SHAPES = {
  wide: { width: 1200, height: 630 },
  miniapp: { width: 1200, height: 800 },
} as const;
export type ImageShape = keyof typeof IMAGE_SHAPES;

export const METADATA_FORMATS = {
  lip2: 'LIP-2',
  'music-nft': 'Music NFT',
  arp: 'ARP',
  irc27: 'IRC27',
} as const;
export type MetadataFormat = keyof typeof METADATA_FORMATS;

export type EmbedOptions = { theme?: 'light' | 'dark'; startAt?: number };

export const shareImagePath = ({ id }: Identified, shape: ImageShape = 'wide'): string =>
  `/api/tracks/${id}/image?shape=${shape}`;

export function embedPath({ id }: Identified, { theme, startAt }: EmbedOptions = {}): string {
  const query = [theme && `theme=${theme}`, startAt && `t=${Math.floor(startAt)}`].filter(Boolean).join('&');
  return `/embed/${id}${query && `?${query}`}`;
}

export const metadataPath = ({ id }: Identified, format: MetadataFormat): string =>
  `/api/tracks/${id}/metadata?format=${format}`;

export const oEmbedPath = (pageUrl: string): string =>
  `/api/oembed?${new URLSearchParams({ url: pageUrl, format: 'json' })}`;

/** The path of an artist's podcast feed. */
export const feedPath = (profile: Profile): string => `${profilePath(profile)}/feed.xml`;

/** The path of an artist's podcast artwork. */
export const artworkPath = (profile: Profile): string => `${profilePath(profile)}/artwork.jpg`;
