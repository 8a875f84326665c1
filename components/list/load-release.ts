import { cache } from 'react';
import { fetchReleaseOf } from '@/lib/3-domain/list/read';
import type { TrackList } from '@/lib/3-domain/list/types';
import type { Track } from '@/lib/3-domain/track/types';
import { pageRead } from '@/lib/5-server/runtime/page-read';

const readReleaseOf = pageRead(fetchReleaseOf);

/** The album that a track is on. Read once for a page. Null too when Lens does not answer. */
export const loadRelease = cache(
  (track: Track): Promise<TrackList | null> => readReleaseOf(track).catch(() => null),
);
