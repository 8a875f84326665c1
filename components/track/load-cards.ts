'use server';

import type { Page } from '@/lib/1-base/util/page';
import { type Card, toCard } from '@/lib/3-domain/track/card';
import { fetchTracks, type TrackFilter } from '@/lib/3-domain/track/read';
import type { Browsing } from '@/lib/5-server/catalogue/choices';
import { isCatalogueCursor } from '@/lib/5-server/catalogue/read/cursor';
import { pageRead } from '@/lib/5-server/runtime/page-read';
import { type CardStyle, loadListing } from './load-listing';

const readTracks = pageRead(fetchTracks);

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
): Promise<(Page<Card> & { isSavedCopy?: true }) | null> {
  if (browsing) return loadListing({ ...browsing, cursor }, style);
  const saved = () => loadListing({ author, sort: 'new', cursor });
  // A list that began in the catalogue goes on there.
  if (cursor && isCatalogueCursor(cursor)) return saved();
  const page = await readTracks({ author, collectedBy }, cursor).catch(() => null);
  if (page) return { items: page.items.map((track) => toCard(track)), next: page.next };
  const copy = !cursor && !collectedBy && (await saved());
  return copy && copy.items.length > 0 ? { ...copy, isSavedCopy: true } : null;
}
