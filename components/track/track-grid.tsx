'use client';

import { useInfiniteQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { Page } from '@/lib/1-base/util/page';
import type { Card } from '@/lib/3-domain/track/card';
import { playTrack } from '@/lib/4-features/player/controls';
import { MoreButton } from '../ui/more-button';
import { Note } from '../ui/note';
import { useCovered } from '../viewer/content-warning';
import { useShunned } from '../viewer/use-viewer';
import { loadCards, type ShelfFilter } from './load-cards';
import { TrackCard } from './track-card';

const SHOWN_AT_A_TIME = 15;
/** On a phone. */
const FIRST_ROW = 2;

export function TrackGrid({ first, filter }: { first: Page<Card>; filter: ShelfFilter }): ReactNode {
  const [shown, setShown] = useState(SHOWN_AT_A_TIME);
  const later = useInfiniteQuery({
    queryKey: ['cards', filter, first.next],
    enabled: false,
    initialPageParam: first.next ?? '',
    queryFn: async ({ pageParam }) =>
      (await loadCards(filter, pageParam)) ?? Promise.reject(new Error('Lens is not answering.')),
    getNextPageParam: (page) => page.next,
  });
  const pages = [first, ...(later.data?.pages ?? [])];
  // A track that climbs or falls while a chart is read comes on two pages.
  const loaded = [
    ...new Map(pages.flatMap(({ items }) => items).map((card) => [card.playable.id, card])).values(),
  ];
  const isGlobalFeed = !filter.author && !filter.collectedBy;
  const isShunned = useShunned(isGlobalFeed ? loaded.map(({ author }) => author) : []);
  const isCovered = useCovered();
  const cards = isGlobalFeed ? loaded.filter(({ author }) => !isShunned(author)) : loaded;
  const queue = cards
    .filter((card) => !isCovered({ ...card, id: card.playable.id }))
    .map(({ playable }) => playable);
  const canFetch = Boolean(pages.at(-1)?.next);

  function showMore(): void {
    const wanted = Math.min(shown, cards.length) + SHOWN_AT_A_TIME;
    setShown(wanted);
    if (canFetch && wanted > cards.length) void later.fetchNextPage();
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
      {later.isError && <Note tone="problem">More tracks could not be loaded just now. Try again.</Note>}
      {(canFetch || cards.length > shown) && (
        <MoreButton
          busy={later.isFetching}
          onMore={showMore}
          auto={isGlobalFeed && !filter.browsing && !later.isError}
          shown={shown}
        />
      )}
    </div>
  );
}
