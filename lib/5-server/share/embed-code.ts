import type { Track } from '../../3-domain/track/types';
import { escapeHtml, titleAndArtist } from '../../4-features/formats/text';
import { type EmbedOptions, embedPath } from '../../4-features/formats/urls';

export const EMBED_SIZE = { width: 640, height: 160 } as const;

type Options = EmbedOptions & { width?: number | '100%'; height?: number };

/** The HTML that another site pastes. */
export function embedCode(
  origin: string,
  track: Pick<Track, 'id' | 'title' | 'artist'>,
  { width = '100%', height = EMBED_SIZE.height, ...options }: Options = {},
): string {
  const attributes = Object.entries({
    src: origin + embedPath(track, options),
    title: titleAndArtist(track),
    width,
    height,
    loading: 'lazy',
    style: 'border:0;border-radius:12px;max-width:100%',
  });
  return `<iframe ${attributes.map(([name, value]) => `${name}="${escapeHtml(String(value))}"`).join(' ')}></iframe>`;
}
