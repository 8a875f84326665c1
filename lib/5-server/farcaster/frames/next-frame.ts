import { priceLabel } from '../../../3-domain/track/card';
import { type Track, trackPath } from '../../../3-domain/track/types';
import type { ViewerStatus } from './schemas';
import { collectButton, type Frame, framePath, isOnSale, listenButton, tagsOf } from './tags';
import { captionOf } from './wording';

const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

function frameFor(origin: string, track: Track, viewerStatus: ViewerStatus): Frame {
  const { headline, detail } = captionOf(track, viewerStatus);
  const isPreview = Boolean(track.extras.gate?.locks.listen) && viewerStatus.listen !== 'met';
  const sale = isOnSale(track) && viewerStatus.collected !== 'yes' ? track.sale : null;
  // Clients cache a picture by its URL, and this one shows how the sale stands now.
  const query = new URLSearchParams({ ...viewerStatus, at: String(Date.now()) });
  return {
    image: `${origin}${framePath(track)}/image?${query}`,
    alt: `${track.title} by ${track.artist}. ${headline}. ${detail}.`,
    postUrl: origin + framePath(track),
    buttons: [
      listenButton(origin, track, isPreview),
      ...(sale
        ? [collectButton(origin, track, `Collect for ${sale.price ? priceLabel(sale) : 'free'}`)]
        : []),
      { label: 'Check again' },
    ],
  };
}

/** The HTML of the frame that follows a button press. */
export function nextFrameHtml(origin: string, track: Track, viewerStatus: ViewerStatus): string {
  const frame = frameFor(origin, track, viewerStatus);
  const metas = Object.entries({ ...tagsOf(frame), 'og:image': frame.image }).map(
    ([property, content]) => `<meta property="${property}" content="${escaped(content)}">`,
  );
  return [
    '<!doctype html>',
    `<html lang="en"><head><meta charset="utf-8"><title>${escaped(track.title)}</title>`,
    ...metas,
    `</head><body><a href="${escaped(origin + trackPath(track))}">${escaped(frame.alt)}</a></body></html>`,
  ].join('\n');
}
