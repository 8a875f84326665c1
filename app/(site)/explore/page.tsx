import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Explore, exploreTitle, readExploring } from '@/components/discover/explore';
import { Home } from '@/components/shell/home';
import { firstValues, type PageParameters } from '@/lib/5-server/http/parameters';

export async function generateMetadata({ searchParams }: PageParameters): Promise<Metadata> {
  return { title: exploreTitle(readExploring(firstValues(await searchParams))) };
}

export default async function ExplorePage({ searchParams }: PageParameters): Promise<ReactNode> {
  return (
    <Home current="/explore">
      <Explore exploring={readExploring(firstValues(await searchParams))} />
    </Home>
  );
}
