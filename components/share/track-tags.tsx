import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { type Track, trackPath } from '@/lib/3-domain/track/types';
import { titleAndArtist } from '@/lib/4-features/formats/text';
import { oEmbedPath } from '@/lib/4-features/formats/urls';
import { frameTags } from '@/lib/5-server/farcaster/frames/tags';
import { miniAppTags } from '@/lib/5-server/farcaster/tags';
import { publicOrigin } from '@/lib/5-server/http/origin';
import { trackJsonLd } from '@/lib/5-server/share/json-ld';
import { trackTags } from '@/lib/5-server/share/tags';
import { loadRelease } from '../list/load-release';
import { FeedLink, ShareTags } from './share-tags';

/** What other sites read from a track's page. */
export async function TrackTags({ track }: { track: Track }): Promise<ReactNode> {
  const origin = publicOrigin(await headers());
  const url = origin + trackPath(track);
  const album = await loadRelease(track);
  const tags = [
    ...trackTags(origin, track, album),
    ...Object.entries({ ...miniAppTags(origin, track), ...frameTags(origin, track) }),
  ];
  return (
    <>
      <ShareTags url={url} tags={tags} thing={trackJsonLd(origin, track, album)} />
      <link
        rel="alternate"
        type="application/json+oembed"
        title={titleAndArtist(track)}
        href={origin + oEmbedPath(url)}
      />
      <FeedLink origin={origin} profile={track.author} />
    </>
  );
}
