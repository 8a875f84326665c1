import { cache } from 'react';
import type { Track } from '@/lib/3-domain/track/types';
import { fetchLineage, type Lineage } from '@/lib/4-features/remix/lineage';
import { pageRead } from '@/lib/5-server/runtime/page-read';

const readLineage = pageRead(fetchLineage);

/** A track's registry entry and sources. Read once for a page. Null when the chain does not answer. */
export const loadLineage = cache(
  (track: Track): Promise<Lineage | null> => readLineage(track).catch(() => null),
);
