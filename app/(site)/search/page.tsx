import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SearchResults } from '@/components/discover/search-results';
import { SearchBox } from '@/components/shell/search-box';
import { Link } from '@/components/ui/link';
import { Empty } from '@/components/ui/section';
import { firstValues, type PageParameters } from '@/lib/5-server/http/parameters';

export const metadata: Metadata = { title: 'Search', robots: { index: false } };

export default async function SearchPage({ searchParams }: PageParameters): Promise<ReactNode> {
  const q = firstValues(await searchParams)
    .q?.trim()
    .slice(0, 200);
  return (
    <div className="space-y-6">
      <h1 className="heading text-4xl">Search</h1>
      <SearchBox className="md:hidden" autoFocus={!q} />
      {q ? (
        <SearchResults q={q} />
      ) : (
        <Empty>
          Type a title, an artist, an album or a tag. Or{' '}
          <Link href="/explore" className="link text-ink">
            see what is trending
          </Link>
          .
        </Empty>
      )}
    </div>
  );
}
