'use server';

import { firstValues, readAs } from '@/lib/api/parameters';
import type { Browsing } from '@/lib/catalogue/choices';
import { browseTracks } from '@/lib/catalogue/read/browse';
import { toListedCard } from '@/lib/catalogue/read/cards';
import { TrackQuery } from '@/lib/catalogue/read/query';
import { hasCode } from '@/lib/errors';
import type { Page } from '@/lib/page';
import type { Work } from '@/lib/remix/works';
import { ifCatalogue, withCatalogue } from '@/lib/server/catalogue';
import { logFailure } from '@/lib/server/log';
import type { Card } from '@/lib/track/card';

export type CardStyle = 'chart' | 'sample';

/** Null when the catalogue cannot be read. */
export async function loadListing(browsing: Browsing, style?: CardStyle): Promise<Page<Card> | null> {
  try {
    const query = readAs(TrackQuery, firstValues(browsing));
    const { items, next } = await withCatalogue((db) =>
      browseTracks(db, query, { rankedOnly: style === 'chart' }),
    );
    return {
      next,
      items: items.map((listed) => toListedCard(listed, style === 'sample' ? style : query.sort)),
    };
  } catch (error) {
    if (!hasCode(error, 'catalogue-down')) logFailure('discover', error);
    return null;
  }
}

/** Registered tracks, for choosing a source. Null when the catalogue cannot be read. */
export async function loadWorks(browsing: Browsing): Promise<Work[] | null> {
  const query = readAs(TrackQuery, firstValues(browsing));
  const listing = await ifCatalogue((db) => browseTracks(db, query));
  return listing?.items.flatMap(({ track, entry }) => (entry ? { track, entry } : [])) ?? null;
}
