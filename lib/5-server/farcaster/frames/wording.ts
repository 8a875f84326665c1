import { priceLabel } from '../../../3-domain/track/card';
import { editionsLeft, hasEnded, type Track } from '../../../3-domain/track/types';
import type { ViewerStatus } from './schemas';

export type Caption = { headline: string; detail: string };

const COLLECTED = {
  yes: 'In your collection',
  no: 'Not in your collection yet',
  unknown: 'Your collection could not be checked',
};
const LISTEN = {
  met: 'You can hear the whole track',
  unmet: 'You can hear the preview only',
  unknown: 'Your access could not be checked',
};

function describeSale({ sale, collects }: Track): string {
  if (!sale) return 'Not offered for collecting';
  const left = editionsLeft(sale, collects);
  if (left === 0) return 'Sold out';
  if (hasEnded(sale)) return 'The sale has ended';
  if (sale.paused) return 'The sale is paused';
  const terms = [
    priceLabel(sale),
    left && `${left} of ${sale.limit} left`,
    sale.followersOnly && 'Followers only',
  ];
  return terms.filter(Boolean).join(' · ');
}

/** What a frame's image says about the sale and the viewer's access. */
export function captionOf(track: Track, { collected, listen }: ViewerStatus): Caption {
  const sale = describeSale(track);
  if (!collected) return { headline: sale, detail: 'Open this in a Lens app to see what is yours' };
  if (!listen) return { headline: COLLECTED[collected], detail: sale };
  return { headline: LISTEN[listen], detail: track.sale ? `${COLLECTED[collected]} · ${sale}` : sale };
}
