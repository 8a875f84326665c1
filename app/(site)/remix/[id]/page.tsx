import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { RemixPage } from '@/components/desk/remix-page';
import { fetchEntryOf } from '@/lib/4-features/remix/works';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { loadTrack } from '../../track/[id]/load';

type Props = { params: Promise<{ id: string }> };

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: `Remix ${(await loadTrack((await params).id)).title}` };
}

export default async function Remix({ params }: Props): Promise<ReactNode> {
  const track = await loadTrack((await params).id);
  return <RemixPage track={track} entry={await fetchEntryOf(serverNetwork(), track)} />;
}
