import { notFound } from 'next/navigation';
import { cache } from 'react';
import { fetchTrack } from '@/lib/3-domain/track/read';
import type { Track } from '@/lib/3-domain/track/types';
import { coalescedRead } from '@/lib/5-server/runtime/network';

const readTrack = coalescedRead(fetchTrack);

export const loadTrack = cache(async (id: string): Promise<Track> => (await readTrack(id)) ?? notFound());
