import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { TrackTags } from '@/components/share/track-tags';
import { TrackView } from '@/components/track-page/track-view';
import { SavedCopyNote } from '@/components/ui/saved-copy-note';
import { ContentWarningPage } from '@/components/viewer/content-warning';
import { parseMoment } from '@/lib/3-domain/track/playable';
import { loadSourcedTrack, loadTrack } from './load';

type Props = { params: Promise<{ id: string }>; searchParams: Promise<{ t?: string | string[] }> };

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { title, artist, description, warning } = await loadTrack((await params).id);
  return {
    title: `${title} by ${artist}`,
    description: (!warning && description.slice(0, 200)) || undefined,
  };
}

export default async function TrackPage({ params, searchParams }: Props): Promise<ReactNode> {
  const { value: track, isSavedCopy } = await loadSourcedTrack((await params).id);
  return (
    <>
      <TrackTags track={track} />
      {isSavedCopy && <SavedCopyNote />}
      <ContentWarningPage
        id={track.id}
        title={track.title}
        warning={track.warning}
        author={track.author.address}
      >
        <TrackView track={track} startAt={parseMoment((await searchParams).t?.toString())} />
      </ContentWarningPage>
    </>
  );
}
