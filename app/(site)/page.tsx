import type { ReactNode } from 'react';
import { Home } from '@/components/shell/home';
import { ShelfSkeleton, TrackShelf } from '@/components/track/track-shelf';
import { StreamIfSlow } from '@/components/ui/stream-if-slow';

export default function HomePage(): ReactNode {
  const shelf = TrackShelf({
    filter: {},
    empty: 'Nothing has been published yet. Yours could be the first.',
  });
  return (
    <Home current="/">
      <section aria-label="New tracks">
        <h2 className="sr-only">New tracks</h2>
        <StreamIfSlow content={shelf} fallback={<ShelfSkeleton />} />
      </section>
    </Home>
  );
}
