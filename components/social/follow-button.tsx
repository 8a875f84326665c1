'use client';

import { useQuery, useQueryClient } from '@tanstack/react-query';
import { UserCheck, UserPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { sameAddress } from '@/lib/lens/profile';
import type { Address } from '@/lib/network/types';
import { unlockAgain } from '@/lib/player/controls';
import { LazyWriteStatus } from '../session/lazy-write-status';
import { requireActor, useActor, useIsViewer } from '../session/session-store';
import { useWrite } from '../session/use-write';
import { Button } from '../ui/button';

export function FollowButton({ account, label = 'Follow' }: { account: Address; label?: string }): ReactNode {
  const viewer = useActor();
  const queries = useQueryClient();
  const { data: follows } = useQuery({
    queryKey: ['follows', account, viewer?.profile.address],
    enabled: viewer !== null,
    queryFn: async () => viewer && (await import('@/lib/lens/follow')).isFollowing(viewer, account),
  });
  const change = useWrite(async (wanted: boolean, options) => {
    const actor = await requireActor();
    if (!actor || sameAddress(actor.profile.address, account)) return;
    await (await import('@/lib/lens/follow')).setFollowing(actor, account, wanted, options);
    if (wanted) unlockAgain();
    await Promise.all(
      [['follows', account], ['access']].map((queryKey) => queries.invalidateQueries({ queryKey })),
    );
  });
  if (useIsViewer(account)) return null;
  return (
    <div className="space-y-2">
      <Button
        variant={follows ? 'plain' : 'primary'}
        icon={follows ? UserCheck : UserPlus}
        busy={change.pending}
        className="max-w-full"
        onClick={() => change.run(!follows)}
      >
        <span className="truncate">{follows ? 'Unfollow' : label}</span>
      </Button>
      <LazyWriteStatus error={change.error} waiting={change.waiting === 'wallet' ? 'wallet' : undefined} />
    </div>
  );
}
