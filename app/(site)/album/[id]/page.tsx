import type { Metadata } from 'next';
import { headers } from 'next/headers';
import { notFound } from 'next/navigation';
import { cache, type ReactNode } from 'react';
import { ListView } from '@/components/list/list-view';
import { ShareTags } from '@/components/share/share-tags';
import { SavedCopyNote } from '@/components/ui/saved-copy-note';
import { fetchList, fetchListTracks, tracksOn } from '@/lib/3-domain/list/read';
import { listPath, type TrackList } from '@/lib/3-domain/list/types';
import { readSavedList, readSavedTracks } from '@/lib/5-server/catalogue/read/saved';
import { publicOrigin } from '@/lib/5-server/http/origin';
import { orSavedCopy, pageRead, type Sourced } from '@/lib/5-server/runtime/page-read';
import { listJsonLd } from '@/lib/5-server/share/json-ld';
import { listTags, listTitle } from '@/lib/5-server/share/tags';

type Props = { params: Promise<{ id: string }> };

const [readList, readListTracks] = [pageRead(fetchList), pageRead(fetchListTracks)];

const loadList = cache(async (id: string): Promise<Sourced<TrackList>> => {
  const { value, isSavedCopy } = await orSavedCopy(readList(id), (db) => readSavedList(db, id));
  return { value: value ?? notFound(), isSavedCopy };
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { value: list } = await loadList((await params).id);
  return {
    title: listTitle(list),
    description: (!list.warning && list.description.slice(0, 200)) || undefined,
  };
}

export default async function ListPage({ params }: Props): Promise<ReactNode> {
  const { value: list, isSavedCopy } = await loadList((await params).id);
  const { value: tracks } = await orSavedCopy(readListTracks(list), async (db) =>
    tracksOn(list, await readSavedTracks(db, list.trackIds)),
  );
  const origin = publicOrigin(await headers());
  return (
    <>
      <ShareTags
        url={origin + listPath(list)}
        tags={listTags(origin, list, tracks)}
        thing={listJsonLd(origin, list, tracks)}
      />
      {isSavedCopy && <SavedCopyNote />}
      <ListView list={list} tracks={tracks} />
    </>
  );
}
