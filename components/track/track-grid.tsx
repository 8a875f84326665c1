'use client';

import { type ReactNode, useState } from 'react';
import type { Page } from '@/lib/1-base/util/page';
import type { Card } from '@/lib/3-domain/track/card';
import { playTrack } from '@/lib/4-features/player/controls';
import { useLazyPages } from '../ui/lazy-query';
import { MoreButton } from '../ui/more-button';
import { Note } from '../ui/note';
import { useCovered } from '../viewer/content-warning';
import { useIsMutedOrBlocked } from '../viewer/use-viewer';
import { loadCards, type ShelfFilter } from './load-cards';
import { cardsKey } from './query-keys';
import { TrackCard } from './track-card';

const PAGE_SIZE = 15;
/** On a phone. */
const FIRST_ROW = 2;

/** A grid of track cards that loads more on request. */
export function TrackGrid({ first, filter }: { first: Page<Card>; filter: ShelfFilter }): ReactNode {
  const [shown, setShown] = useState(PAGE_SIZE);
  const later = useLazyPages<Page<Card>>({
    queryKey: cardsKey(filter, first.next),
    enabled: false,
    initialPageParam: first.next ?? '',
    queryFn: async ({ pageParam }) =>
      (await loadCards(filter, pageParam)) ?? Promise.reject(new Error('Lens is not answering.')),
    getNextPageParam: (page) => page.next,
  });
  const pages = [first, ...(later.pages ?? [])];
  // A track that climbs or falls while a chart is read comes on two pages.
  const loaded = [
    ...new Map(pages.flatMap(({ items }) => items).map((card) => [card.playable.id, card])).values(),
  ];
  const isGlobalFeed = !filter.author && !filter.collectedBy;
  const isMutedOrBlocked = useIsMutedOrBlocked(isGlobalFeed ? loaded.map(({ author }) => author) : []);
  const isCovered = useCovered();
  const cards = isGlobalFeed ? loaded.filter(({ author }) => !isMutedOrBlocked(author)) : loaded;
  const queue = cards
    .filter((card) => !isCovered({ ...card, id: card.playable.id }))
    .map(({ playable }) => playable);
  const canFetch = Boolean(pages.at(-1)?.next);

  function showMore(): void {
    const wanted = Math.min(shown, cards.length) + PAGE_SIZE;
    setShown(wanted);
    if (canFetch && wanted > cards.length) later.more();
  }

  return (
    <div className="space-y-8">
      <ul className="shelf">
        {cards.slice(0, shown).map((card, index) => (
          <TrackCard
            eager={index < FIRST_ROW}
            key={card.playable.id}
            card={card}
            onPlay={() => playTrack(card.playable, queue)}
          />
        ))}
      </ul>
      {later.error && <Note tone="problem">More tracks could not be loaded just now. Try again.</Note>}
      {(canFetch || cards.length > shown) && (
        <MoreButton
          busy={later.busy}
          onMore={showMore}
          auto={isGlobalFeed && !filter.browsing && !later.error}
          shown={shown}
        />
      )}
    </div>
  );
}
