import type { Metadata } from 'next';
import { headers } from 'next/headers';
import { type ReactNode, Suspense } from 'react';
import { ListShelf } from '@/components/list/list-shelf';
import { ProfileHeader } from '@/components/profile/profile-header';
import { FeedLink, ShareTags } from '@/components/share/share-tags';
import { ShelfSkeleton, TrackShelf } from '@/components/track/track-shelf';
import { SavedCopyNote } from '@/components/ui/saved-copy-note';
import { Section } from '@/components/ui/section';
import { profilePath } from '@/lib/2-clients/lens/profile';
import { publicOrigin } from '@/lib/5-server/http/origin';
import { profileJsonLd } from '@/lib/5-server/share/json-ld';
import { profileTags } from '@/lib/5-server/share/tags';
import { loadProfile, loadSourcedProfile } from './load';

type Props = { params: Promise<{ username: string }> };

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { name, bio } = await loadProfile((await params).username);
  return { title: name, description: bio.slice(0, 200) || undefined };
}

export default async function ProfilePage({ params }: Props): Promise<ReactNode> {
  const { value: profile, isSavedCopy } = await loadSourcedProfile((await params).username);
  const { address, name } = profile;
  const origin = publicOrigin(await headers());
  return (
    <div className="space-y-10">
      <ShareTags
        url={origin + profilePath(profile)}
        tags={profileTags(origin, profile)}
        thing={profileJsonLd(origin, profile)}
      />
      <FeedLink origin={origin} profile={profile} />
      {isSavedCopy && <SavedCopyNote />}
      <ProfileHeader profile={profile} tab="" />
      <Section title="Tracks">
        <Suspense fallback={<ShelfSkeleton />}>
          <TrackShelf filter={{ author: address }} empty={`${name} has not published a track yet.`} />
        </Suspense>
      </Section>
      <Suspense>
        <ListShelf kind="album" title="Albums and EPs" author={address} />
      </Suspense>
      <Suspense>
        <ListShelf kind="playlist" title="Playlists" author={address} />
      </Suspense>
      <Section title="Collection">
        <Suspense fallback={<ShelfSkeleton />}>
          <TrackShelf filter={{ collectedBy: address }} empty={`${name} has not collected a track yet.`} />
        </Suspense>
      </Section>
    </div>
  );
}
