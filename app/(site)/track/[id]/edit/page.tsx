import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EditTrack } from '@/components/publish/edit-track';
import { LoadFailed } from '@/components/ui/load-failed';
import { fetchLyrics } from '@/lib/3-domain/track/read';
import { fetchEntryOf } from '@/lib/4-features/remix/works';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { loadSourcedTrack } from '../load';

export const metadata: Metadata = { title: 'Edit track', robots: { index: false } };

export default async function EditTrackPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const { value: track, isSavedCopy } = await loadSourcedTrack((await params).id);
  // An edit of an old copy would undo whatever came since.
  if (isSavedCopy) return <LoadFailed what="This track" />;
  // Unreadable lyrics fail the page: saving the form without them would erase them.
  const lyrics = track.extras.master ? await fetchLyrics(serverNetwork(), track) : '';
  const licenceIsFixed = Boolean(track.extras.terms ?? (await fetchEntryOf(serverNetwork(), track)));
  return <EditTrack track={track} lyrics={lyrics} licenceIsFixed={licenceIsFixed} />;
}
