import type { ReactNode } from 'react';
import { LoadFailed } from '../ui/load-failed';
import { SavedCopyNote } from '../ui/saved-copy-note';
import { Empty } from '../ui/section';
import { loadCards, type ShelfFilter } from './load-cards';
import { TrackGrid } from './track-grid';

/** A `TrackGrid` whose first page is loaded on the server. */
export async function TrackShelf({
  filter,
  empty,
}: {
  filter: ShelfFilter;
  empty: string;
}): Promise<Awaited<ReactNode>> {
  const page = await loadCards(filter);
  if (!page) return <LoadFailed what="These tracks" />;
  return page.items.length > 0 || page.next ? (
    <>
      {page.isSavedCopy && !filter.author && <SavedCopyNote />}
      <TrackGrid first={page} filter={filter} />
    </>
  ) : (
    <Empty>{empty}</Empty>
  );
}

export function ShelfSkeleton(): ReactNode {
  return (
    <div role="status" aria-label="Loading tracks" className="shelf animate-pulse">
      {['a', 'b', 'c', 'd', 'e'].map((key) => (
        <div key={key} className="mb-20 aspect-square rounded-xl bg-well" />
      ))}
    </div>
  );
}
