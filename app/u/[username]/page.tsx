import type { Metadata } from 'next';
import { type ReactNode, Suspense } from 'react';
import { ListShelf } from '@/components/list/list-shelf';
import { FollowButton } from '@/components/social/follow-button';
import { ShelfSkeleton, TrackShelf } from '@/components/track/track-shelf';
import { Avatar } from '@/components/ui/artwork';
import { Section } from '@/components/ui/section';
import { handleOf } from '@/lib/lens/profile';
import { loadProfile } from './load';

type Props = { params: Promise<{ username: string }> };

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { name, bio } = await loadProfile((await params).username);
  return { title: name, description: bio.slice(0, 200) || undefined };
}

export default async function ProfilePage({ params }: Props): Promise<ReactNode> {
  const profile = await loadProfile((await params).username);
  const { address, name } = profile;
  return (
    <div className="space-y-14">
      <header className="flex items-center gap-5 sm:gap-8">
        <Avatar profile={profile} className="size-20 text-3xl sm:size-36 sm:text-6xl" />
        <div className="min-w-0">
          <h1 className="heading text-3xl sm:text-5xl">{name}</h1>
          <p className="mt-1 text-soft">{handleOf(profile)}</p>
          {profile.bio && <p className="mt-3 max-w-xl whitespace-pre-line wrap-anywhere">{profile.bio}</p>}
          <div className="mt-4">
            <FollowButton account={address} />
          </div>
        </div>
      </header>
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
