import type { Metadata } from 'next';
import { headers } from 'next/headers';
import { notFound } from 'next/navigation';
import { cache, type ReactNode } from 'react';
import { ListView } from '@/components/list/list-view';
import { ShareTags } from '@/components/share/share-tags';
import { fetchList, fetchListTracks } from '@/lib/3-domain/list/read';
import { listPath, type TrackList } from '@/lib/3-domain/list/types';
import { publicOrigin } from '@/lib/5-server/http/origin';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { listJsonLd } from '@/lib/5-server/share/json-ld';
import { listTags, listTitle } from '@/lib/5-server/share/tags';

type Props = { params: Promise<{ id: string }> };

const loadList = cache(
  async (id: string): Promise<TrackList> => (await fetchList(serverNetwork(), id)) ?? notFound(),
);

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const list = await loadList((await params).id);
  return {
    title: listTitle(list),
    description: (!list.warning && list.description.slice(0, 200)) || undefined,
  };
}

export default async function ListPage({ params }: Props): Promise<ReactNode> {
  const list = await loadList((await params).id);
  const tracks = await fetchListTracks(serverNetwork(), list);
  const origin = publicOrigin(await headers());
  return (
    <>
      <ShareTags
        url={origin + listPath(list)}
        tags={listTags(origin, list, tracks)}
        thing={listJsonLd(origin, list, tracks)}
      />
      <ListView list={list} tracks={tracks} />
    </>
  );
}
