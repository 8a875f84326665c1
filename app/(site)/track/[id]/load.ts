import { notFound } from 'next/navigation';
import { cache } from 'react';
import { fetchTrack } from '@/lib/3-domain/track/read';
import type { Track } from '@/lib/3-domain/track/types';
import { readSavedTracks } from '@/lib/5-server/catalogue/read/saved';
import { orSavedCopy, pageRead, type Sourced } from '@/lib/5-server/runtime/page-read';

const readTrack = pageRead(fetchTrack);

/** A page's track, from Lens or else from the catalogue. */
export const loadSourcedTrack = cache(async (id: string): Promise<Sourced<Track>> => {
  const { value, isSavedCopy } = await orSavedCopy(
    readTrack(id),
    async (db) => (await readSavedTracks(db, [id]))[0],
  );
  return { value: value ?? notFound(), isSavedCopy };
});

export const loadTrack = async (id: string): Promise<Track> => (await loadSourcedTrack(id)).value;
