'use client';

import type { ReactNode } from 'react';
import type { Track } from '@/lib/3-domain/track/types';
import { describeTerms } from '@/lib/4-features/remix/choices';
import { findWorks } from '../discover/find-works';
import { useActor } from '../session/session-store';
import { useNetwork } from '../ui/network-context';
import { SearchDialog } from '../ui/search-dialog';

/** Searches for a track to name as a remix's source. */
export function SourcePicker({
  onPick,
  onClose,
}: {
  onPick(track: Track): void;
  onClose(): void;
}): ReactNode {
  const network = useNetwork();
  const artist = useActor()?.profile.address;
  return (
    <SearchDialog
      title="Name a source"
      description="Search the tracks that allow remixes, or paste a track’s link."
      noun="tracks"
      search={(query) => findWorks(network, query, artist)}
      describe={({ track, entry }) => ({
        id: track.id,
        name: track.title,
        details: `${track.artist} · ${describeTerms(entry.terms, entry.nonCommercial)}`,
      })}
      onPick={({ track }) => onPick(track)}
      onClose={onClose}
    />
  );
}
