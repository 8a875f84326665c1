import { type ReactNode, Suspense } from 'react';
import { type Browsing, SORTS, withParameters } from '@/lib/5-server/catalogue/choices';
import { topSubjects } from '@/lib/5-server/catalogue/read/search';
import { keyOf } from '@/lib/5-server/catalogue/text/words';
import { ifCatalogue } from '@/lib/5-server/runtime/catalogue';
import { loadListing } from '../track/load-listing';
import { TrackGrid } from '../track/track-grid';
import { ShelfSkeleton } from '../track/track-shelf';
import { Link } from '../ui/link';
import { LoadFailed } from '../ui/load-failed';
import { Empty } from '../ui/section';
import { Chips } from './chips';

const CHARTS = {
  trending: 'Nothing here has been played yet. A listen counts after 30 seconds.',
  collected: 'Nothing here has been collected yet.',
  remixed: 'Nothing here has been remixed yet.',
  new: 'Nothing has been published here yet.',
} as const;
type ChartName = keyof typeof CHARTS;
const CHART_NAMES = Object.keys(CHARTS) as ChartName[];
const MAX_GENRES = 16;
const GLIMPSE = '5';

/** The explore page's chart, genre and tag. */
export type Exploring = { sort?: ChartName; genre?: string; tag?: string };

/** Reads the explore page's parameters from its URL. */
export function readExploring({ sort, genre, tag }: Browsing): Exploring {
  const chart = CHART_NAMES.find((name) => name === sort);
  return {
    sort: chart ?? (genre || tag ? 'new' : undefined),
    genre: genre?.slice(0, 100),
    tag: tag?.slice(0, 100),
  };
}

export function exploreTitle({ sort, genre, tag }: Exploring): string {
  const within = [genre, tag && `#${tag}`].filter(Boolean).join(' and ');
  return sort ? `${SORTS[sort]}${within && ` in ${within}`}` : 'Explore';
}

const explorePath = (exploring: Exploring): string => withParameters('/explore', exploring);

async function Genres({ exploring }: { exploring: Exploring }): Promise<ReactNode> {
  const top = (await ifCatalogue((db) => topSubjects(db, 'genre', MAX_GENRES))) ?? [];
  const chosen = exploring.genre;
  const isChosen = (genre: string): boolean => chosen !== undefined && keyOf(genre) === keyOf(chosen);
  const names = top.map(({ subject }) => subject);
  if (chosen && !names.some(isChosen)) names.unshift(chosen);
  const chips = [
    { name: 'All genres', href: explorePath({ sort: exploring.sort }), isCurrent: !chosen && !exploring.tag },
    ...names.map((genre) => ({
      name: genre,
      href: explorePath({ sort: exploring.sort, genre }),
      isCurrent: isChosen(genre),
    })),
  ];
  return names.length > 0 && <Chips label="Genres" chips={chips} />;
}

async function Chart({
  sort,
  isGlimpse,
  ...within
}: Exploring & { sort: ChartName; isGlimpse?: boolean }): Promise<ReactNode> {
  const browsing = { ...within, sort, limit: isGlimpse ? GLIMPSE : undefined };
  const page = await loadListing(browsing, 'chart');
  if (!page) return <LoadFailed what="This list" />;
  if (page.items.length === 0) return <Empty>{CHARTS[sort]}</Empty>;
  return (
    <TrackGrid first={isGlimpse ? { ...page, next: null } : page} filter={{ browsing, style: 'chart' }} />
  );
}

/** The explore page: one chart in full, or the top of each. */
export function Explore({ exploring }: { exploring: Exploring }): ReactNode {
  const lists = CHART_NAMES.map((sort) => ({
    name: SORTS[sort],
    href: explorePath({ ...exploring, sort }),
    isCurrent: sort === exploring.sort,
  }));
  return (
    <div className="space-y-8">
      <div className="space-y-3">
        <Chips
          label="Lists"
          chips={[{ name: 'Overview', href: '/explore', isCurrent: !exploring.sort }, ...lists]}
        />
        <Genres exploring={exploring} />
      </div>
      {(exploring.sort ? [exploring.sort] : CHART_NAMES).map((sort) => {
        const title = exploreTitle({ ...exploring, sort });
        return (
          <section key={title} aria-label={title}>
            <div className="mb-5 flex items-baseline justify-between gap-4">
              <h2 className="heading text-2xl">{title}</h2>
              {!exploring.sort && (
                <Link
                  href={explorePath({ sort })}
                  aria-label={`See all: ${title}`}
                  className="link shrink-0 text-sm"
                >
                  See all
                </Link>
              )}
            </div>
            <Suspense fallback={<ShelfSkeleton />}>
              <Chart {...exploring} sort={sort} isGlimpse={!exploring.sort} />
            </Suspense>
          </section>
        );
      })}
    </div>
  );
}
