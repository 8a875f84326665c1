'use server';

import type { Browsing } from '@/lib/catalogue/choices';
import type { Page } from '@/lib/page';
import { sharedRead } from '@/lib/server/network';
import { type Card, toCard } from '@/lib/track/card';
import { fetchTracks, type TrackFilter } from '@/lib/track/read';
import { type CardStyle, loadListing } from '../discover/load';

const readTracks = sharedRead(fetchTracks);

export type ShelfFilter = Pick<TrackFilter, 'author' | 'collectedBy'> & {
  /** Reads the catalogue in place of Lens. */
  browsing?: Browsing;
  style?: CardStyle;
};

/** Runs on the server so that paging needs no Lens client in the browser. Null when Lens cannot be read. */
export async function loadCards(
  { author, collectedBy, browsing, style }: ShelfFilter,
  cursor?: string,
): Promise<Page<Card> | null> {
  if (browsing) return loadListing({ ...browsing, cursor }, style);
  const page = await readTracks({ author, collectedBy }, cursor).catch(() => null);
  return page && { items: page.items.map((track) => toCard(track)), next: page.next };
}
