'use server';

import type { Page } from '@/lib/1-base/util/page';
import { type Card, toCard } from '@/lib/3-domain/track/card';
import { fetchTracks, type TrackFilter } from '@/lib/3-domain/track/read';
import type { Browsing } from '@/lib/5-server/catalogue/choices';
import { coalescedRead } from '@/lib/5-server/runtime/network';
import { type CardStyle, loadListing } from './load-listing';

const readTracks = coalescedRead(fetchTracks);

/** Which tracks a shelf shows. */
export type ShelfFilter = Pick<TrackFilter, 'author' | 'collectedBy'> & {
  /** Reads the catalogue in place of Lens. */
  browsing?: Browsing;
  style?: CardStyle;
};

/**
 * Loads a page of a shelf's cards.
 * Runs on the server so that paging needs no Lens client in the browser. Null when Lens cannot be read.
 */
export async function loadCards(
  { author, collectedBy, browsing, style }: ShelfFilter,
  cursor?: string,
): Promise<Page<Card> | null> {
  if (browsing) return loadListing({ ...browsing, cursor }, style);
  const page = await readTracks({ author, collectedBy }, cursor).catch(() => null);
  return page && { items: page.items.map((track) => toCard(track)), next: page.next };
}
