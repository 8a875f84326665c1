import { type ReactNode, useState } from 'react';
import { KINDS } from '@/lib/3-domain/track/types';
import type { DeskSound } from '@/lib/4-features/remix/sounds';
import { NO_SAMPLE_FILTERS, type SampleFilters } from '@/lib/5-server/catalogue/sample-filters';
import { SampleFields } from '../discover/sample-fields';
import { SearchDialog } from '../ui/search-dialog';

const details = ({ kind, trackTitle, name, artist, bpm, gated }: DeskSound): string =>
  [KINDS[kind], trackTitle !== name && trackTitle, artist, bpm && `${bpm} BPM`, gated && 'Gated']
    .filter(Boolean)
    .join(' · ');

export type SoundSearch = (query: string, filters: SampleFilters) => Promise<DeskSound[]>;

type Props = { search: SoundSearch; onPick(sound: DeskSound): void; onClose(): void };

/** Searches for a track or sample to add as a lane. */
export function SoundPicker({ search, ...props }: Props): ReactNode {
  const [filters, setFilters] = useState(NO_SAMPLE_FILTERS);
  return (
    <SearchDialog
      title="Add a sound"
      description="A track that can be heard in your remix becomes one of its sources."
      noun="sounds"
      search={(query) => search(query, filters)}
      filterKey={Object.values(filters).join('|')}
      describe={(sound) => ({ ...sound, details: details(sound) })}
      {...props}
    >
      <div className="grid grid-cols-2 gap-x-3 gap-y-2">
        <SampleFields filters={filters} onChange={setFilters} />
      </div>
    </SearchDialog>
  );
}
