'use client';

import { useInfiniteQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { playTrack } from '@/lib/player/controls';
import type { Card } from '@/lib/track/card';
import type { Page } from '@/lib/track/types';
import { Button } from '../ui/button';
import { Note } from '../ui/note';
import { loadCards, type ShelfFilter } from './load-cards';
import { TrackCard } from './track-card';

const SHOWN_AT_A_TIME = 15;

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
  const cards = pages.flatMap(({ items }) => items);
  const canFetch = Boolean(pages.at(-1)?.next);

  function showMore(): void {
    const wanted = Math.min(shown, cards.length) + SHOWN_AT_A_TIME;
    setShown(wanted);
    if (canFetch && wanted > cards.length) void later.fetchNextPage();
  }

  return (
    <div className="space-y-8">
      <ul className="shelf">
        {cards.slice(0, shown).map((card) => (
          <TrackCard
            key={card.playable.id}
            card={card}
            onPlay={() =>
              playTrack(
                card.playable,
                cards.map(({ playable }) => playable),
              )
            }
          />
        ))}
      </ul>
      {later.isError && <Note tone="problem">More tracks could not be loaded just now. Try again.</Note>}
      {(canFetch || cards.length > shown) && (
        <div className="text-center">
          <Button busy={later.isFetching} onClick={showMore}>
            Show more
          </Button>
        </div>
      )}
    </div>
  );
}
