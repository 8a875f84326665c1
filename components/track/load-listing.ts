'use server';

import { hasCode } from '@/lib/1-base/util/errors';
import type { Page } from '@/lib/1-base/util/page';
import type { Card } from '@/lib/3-domain/track/card';
import type { Work } from '@/lib/4-features/remix/works';
import type { Browsing } from '@/lib/5-server/catalogue/choices';
import { browseTracks } from '@/lib/5-server/catalogue/read/browse';
import { toListedCard } from '@/lib/5-server/catalogue/read/cards';
import { TrackQuery } from '@/lib/5-server/catalogue/read/query';
import { logFailure } from '@/lib/5-server/http/log';
import { firstValues, readAs } from '@/lib/5-server/http/parameters';
import { ifCatalogue, withCatalogue } from '@/lib/5-server/runtime/catalogue';

export type CardStyle = 'chart' | 'sample';

/** A page of cards from the catalogue. Null when that cannot be read. */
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
