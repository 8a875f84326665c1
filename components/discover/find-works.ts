import type { Address, Network } from '@/lib/1-base/network/types';
import { StemmaError } from '@/lib/1-base/util/errors';
import { isTrackLink, MAX_RESULTS, searchWorks } from '@/lib/4-features/remix/sounds';
import type { Work } from '@/lib/4-features/remix/works';
import {
  NO_SAMPLE_FILTERS,
  type SampleFilters,
  sampleBrowsing,
} from '@/lib/5-server/catalogue/sample-filters';
import { loadWorks } from '../track/load-listing';

/** Tracks that `artist` may remix. Lens's newest stand in where the catalogue is down or has yet to see them. */
export async function findWorks(
  network: Network,
  q: string,
  artist: Address | undefined,
  filters: SampleFilters = NO_SAMPLE_FILTERS,
): Promise<Work[]> {
  if (isTrackLink(q)) return searchWorks(network, q, artist);
  const anyTheyMay = artist && !filters.remix ? { remix: undefined, remixableBy: artist } : {};
  const browsing = {
    ...sampleBrowsing(filters),
    ...anyTheyMay,
    q: q.slice(0, 200),
    limit: String(MAX_RESULTS),
  };
  const works = await loadWorks(browsing).catch(() => null);
  if (works?.length) return works;
  if (!Object.values(filters).some(Boolean)) return searchWorks(network, q, artist);
  if (works) return works;
  throw new StemmaError(
    'catalogue-down',
    'Filters are unavailable just now. Clear them to search the newest tracks.',
  );
}
