import { type ReactNode, Suspense } from 'react';
import { ListShelf } from '@/components/list/list-shelf';
import { ShelfSkeleton, TrackShelf } from '@/components/track/track-shelf';
import { Link } from '@/components/ui/link';
import { Section } from '@/components/ui/section';

export default function HomePage(): ReactNode {
  return (
    <div className="space-y-14">
      <header className="max-w-2xl">
        <h1 className="heading text-4xl sm:text-6xl">
          Music, straight from <span className="whitespace-nowrap text-accent">its makers</span>.
        </h1>
        <p className="mt-4 text-lg text-soft">
          Listen freely. Collect what you love, and the artist is paid at once. Make music?{' '}
          <Link href="/publish" className="link text-ink">
            Release a track
          </Link>
          .
        </p>
      </header>
      <Section title="New tracks">
        <Suspense fallback={<ShelfSkeleton />}>
          <TrackShelf filter={{}} empty="Nothing has been published yet. Yours could be the first." />
        </Suspense>
      </Section>
      <Suspense>
        <ListShelf kind="album" title="Albums and EPs" most={10} />
      </Suspense>
      <Suspense>
        <ListShelf kind="playlist" title="Playlists" most={10} />
      </Suspense>
    </div>
  );
}
