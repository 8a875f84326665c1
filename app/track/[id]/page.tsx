import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { TrackView } from '@/components/track/track-view';
import { parseMoment } from '@/lib/player/playable';
import { loadTrack } from './load';

type Props = { params: Promise<{ id: string }>; searchParams: Promise<{ t?: string | string[] }> };

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { title, artist, description } = await loadTrack((await params).id);
  return { title: `${title} by ${artist}`, description: description.slice(0, 200) || undefined };
}

export default async function TrackPage({ params, searchParams }: Props): Promise<ReactNode> {
  const track = await loadTrack((await params).id);
  return <TrackView track={track} startAt={parseMoment((await searchParams).t?.toString())} />;
}
