'use client';

import { type ReactNode, useEffect, useState } from 'react';
import type { Page } from '@/lib/1-base/util/page';
import type { Card } from '@/lib/3-domain/track/card';
import { withParameters } from '@/lib/5-server/catalogue/choices';
import { type SampleFilters, sampleBrowsing } from '@/lib/5-server/catalogue/sample-filters';
import { loadListing } from '../track/load-listing';
import { TextField } from '../ui/field';
import { Paged } from '../ui/paged';
import { useDebounced } from '../ui/use-debounced';
import { usePages } from '../ui/use-pages';
import { useIsMutedOrBlocked } from '../viewer/use-viewer';
import { samplesKey } from './query-keys';
import { SampleFields } from './sample-fields';
import { SampleRows } from './sample-rows';

type Wanted = SampleFilters & { q: string };

const idOf = ({ playable }: Card): string => playable.id;

/** The samples page: filters that are kept in the URL, and the sounds that match. */
export function SampleBrowser({ initial, first }: { initial: Wanted; first: Page<Card> | null }): ReactNode {
  const [start] = useState(initial);
  const [typed, setTyped] = useState(start);
  const wanted = useDebounced(typed);
  useEffect(() => {
    if (wanted !== start) history.replaceState(null, '', withParameters('/samples', wanted));
  }, [wanted, start]);
  const browsing = { ...sampleBrowsing(wanted), q: wanted.q };
  const pages = usePages(
    {
      queryKey: samplesKey(browsing),
      load: (cursor) => loadListing({ ...browsing, cursor }, 'sample'),
      first: wanted === start ? first : undefined,
    },
    idOf,
  );
  const isMutedOrBlocked = useIsMutedOrBlocked(pages.items?.map(({ author }) => author) ?? []);
  return (
    <section aria-label="Samples" className="space-y-6">
      <h2 className="sr-only">Samples</h2>
      <div className="grid grid-cols-2 gap-3 lg:grid-cols-5">
        <TextField
          label="Words"
          type="search"
          maxLength={200}
          placeholder="kick, vocal, dub…"
          className="max-lg:col-span-2"
          value={typed.q}
          onChange={(q) => setTyped({ ...typed, q })}
        />
        <SampleFields filters={typed} onChange={(filters) => setTyped({ ...typed, ...filters })} />
      </div>
      <Paged
        what="Samples"
        pages={pages}
        empty="No remixable sound fits all of that. Widen the tempo, or clear a filter."
      >
        {(cards) => <SampleRows cards={cards.filter(({ author }) => !isMutedOrBlocked(author))} />}
      </Paged>
    </section>
  );
}
