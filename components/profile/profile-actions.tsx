'use client';

import { Pencil } from 'lucide-react';
import dynamic from 'next/dynamic';
import type { ReactNode } from 'react';
import type { Profile } from '@/lib/2-clients/lens/profile';
import { useActor, useIsViewer } from '../session/session-store';
import { FollowButton } from '../social/follow-button';
import { buttonClass } from '../ui/button';
import { Link } from '../ui/link';
import { usePendingToggle, useRelation } from '../viewer/use-viewer';

const ProfileMenu = dynamic(() => import('./profile-menu').then((module) => module.ProfileMenu), {
  ssr: false,
});

export function ProfileActions({ profile }: { profile: Profile }): ReactNode {
  const { address } = profile;
  const actor = useActor();
  const relation = useRelation(address);
  const muted = usePendingToggle('muted', address) ?? relation?.muted;
  const blocked = usePendingToggle('blocked', address) ?? relation?.blocked;
  if (useIsViewer(address)) {
    return (
      <Link href="/settings" className={buttonClass()}>
        <Pencil size={16} aria-hidden />
        Edit profile
      </Link>
    );
  }
  const facts = [
    relation?.followsYou && 'Follows you',
    muted && 'Muted',
    blocked && 'Blocked',
    relation?.blocksYou && 'Has blocked you',
  ].filter(Boolean);
  return (
    <div className="flex flex-wrap items-center gap-2">
      {(!relation?.blocksYou || relation.following) && <FollowButton account={address} />}
      {actor && <ProfileMenu actor={actor} profile={profile} />}
      <span role="status" className="text-sm text-soft">
        {facts.join(' · ')}
      </span>
    </div>
  );
}
