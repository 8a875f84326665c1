'use client';

import { type ReactNode, useState } from 'react';
import type { UnlockAction } from '@/lib/3-domain/gate/explain';
import { LazyCollectDialog } from '../collect/collect-button';
import { requireActor, useActor } from '../session/session-store';
import { FollowButton } from '../social/follow-button';
import { Button } from '../ui/button';

/** The button that meets a condition, by following or collecting. */
export function UnlockButton({ remedy }: { remedy: UnlockAction }): ReactNode {
  const actor = useActor();
  const [open, setOpen] = useState(false);
  if (remedy.type === 'follow') return <FollowButton account={remedy.account} label={remedy.label} />;
  return (
    <>
      <Button
        variant="primary"
        className="max-w-full wrap-anywhere"
        onClick={async () => setOpen((await requireActor()) !== null)}
      >
        {remedy.label}
      </Button>
      {open && actor && (
        <LazyCollectDialog
          actor={actor}
          trackId={remedy.post}
          title={remedy.title}
          renews={remedy.renews}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
