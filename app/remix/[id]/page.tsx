import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { RemixPage } from '@/components/desk/remix-page';
import { loadTrack } from '../../track/[id]/load';

type Props = { params: Promise<{ id: string }> };

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: `Remix ${(await loadTrack((await params).id)).title}` };
}

export default async function Remix({ params }: Props): Promise<ReactNode> {
  return <RemixPage track={await loadTrack((await params).id)} />;
}
