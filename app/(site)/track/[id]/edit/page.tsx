import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EditTrack } from '@/components/publish/edit-track';
import { fetchLyrics } from '@/lib/3-domain/track/read';
import { fetchEntryOf } from '@/lib/4-features/remix/works';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { loadTrack } from '../load';

export const metadata: Metadata = { title: 'Edit track', robots: { index: false } };

export default async function EditTrackPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const track = await loadTrack((await params).id);
  // Unreadable lyrics fail the page: saving the form without them would erase them.
  const lyrics = track.extras.master ? await fetchLyrics(serverNetwork(), track) : '';
  const licenceIsFixed = Boolean(track.extras.terms ?? (await fetchEntryOf(serverNetwork(), track)));
  return <EditTrack track={track} lyrics={lyrics} licenceIsFixed={licenceIsFixed} />;
}
