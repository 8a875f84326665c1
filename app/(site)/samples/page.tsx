import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SampleBrowser } from '@/components/discover/sample-browser';
import { Home } from '@/components/shell/home';
import { loadListing } from '@/components/track/load-listing';
import { readSampleFilters, sampleBrowsing } from '@/lib/5-server/catalogue/sample-filters';
import { firstValues, type PageParameters } from '@/lib/5-server/http/parameters';

export const metadata: Metadata = { title: 'Samples' };

export default async function SamplesPage({ searchParams }: PageParameters): Promise<ReactNode> {
  const given = firstValues(await searchParams);
  const initial = { ...readSampleFilters(given), q: given.q?.slice(0, 200) ?? '' };
  const first = await loadListing({ ...sampleBrowsing(initial), q: initial.q }, 'sample');
  return (
    <Home current="/samples">
      <SampleBrowser key={JSON.stringify(initial)} initial={initial} first={first} />
    </Home>
  );
}
