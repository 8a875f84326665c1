import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadTrack } from '@/app/(site)/track/[id]/load';
import { EmbedPlayer } from '@/components/embed/embed-player';
import { titleAndArtist } from '@/lib/4-features/formats/text';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { toEmbedded } from '@/lib/5-server/share/embed';
import { readEmbedOptions } from '@/lib/5-server/share/oembed';

type Props = { params: Promise<{ id: string }>; searchParams: Promise<Record<string, unknown>> };

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: titleAndArtist(await loadTrack((await params).id)) };
}

export default async function EmbedPage({ params, searchParams }: Props): Promise<ReactNode> {
  const track = toEmbedded(await loadTrack((await params).id));
  const query = await searchParams;
  const { theme, startAt } = readEmbedOptions(query.theme, query.t);
  return (
    <div data-theme={theme} className="contents">
      <EmbedPlayer network={serverNetwork()} track={track} startAt={track.preview ? undefined : startAt} />
    </div>
  );
}
