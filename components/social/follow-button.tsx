'use client';

import { UserCheck, UserPlus } from 'lucide-react';
import dynamic from 'next/dynamic';
import { type ReactNode, useState } from 'react';
import { sameAddress } from '@/lib/1-base/network/address';
import type { Address } from '@/lib/1-base/network/types';
import { requireActor, useActor, useIsViewer } from '../session/session-store';
import { Button } from '../ui/button';
import { loadQueryClient } from '../ui/lazy-query';
import { setRelation } from '../viewer/toggles';
import { relationQuery, usePendingToggle, useRelation } from '../viewer/use-viewer';

const FollowDialog = dynamic(() => import('./follow-dialog').then((module) => module.FollowDialog), {
  ssr: false,
});

export function FollowButton({ account, label = 'Follow' }: { account: Address; label?: string }): ReactNode {
  const viewer = useActor();
  const relation = useRelation(account);
  const follows = usePendingToggle('following', account) ?? relation?.following ?? false;
  const [asking, setAsking] = useState<'follow' | 'unfollow'>();

  async function change(wanted: boolean): Promise<void> {
    const actor = await requireActor();
    if (!actor || sameAddress(actor.profile.address, account)) return;
    const known =
      relation ??
      (await (await loadQueryClient()).ensureQueryData(relationQuery(actor, account)).catch(() => null));
    // Where following has a price, neither paying nor giving up what was paid for happens on one click.
    if (known?.hasFollowRules && known.following !== wanted) setAsking(wanted ? 'follow' : 'unfollow');
    else setRelation(actor, 'following', account, wanted);
  }

  if (useIsViewer(account)) return null;
  return (
    <>
      <Button
        variant={follows ? 'plain' : 'primary'}
        icon={follows ? UserCheck : UserPlus}
        className="max-w-full"
        onClick={() => change(!follows)}
      >
        <span className="truncate">{follows ? 'Unfollow' : label}</span>
      </Button>
      {asking && viewer && (
        <FollowDialog
          actor={viewer}
          account={account}
          wanted={asking === 'follow'}
          onClose={() => setAsking(undefined)}
        />
      )}
    </>
  );
}
