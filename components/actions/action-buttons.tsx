'use client';

import { Puzzle, Settings2 } from 'lucide-react';
import dynamic from 'next/dynamic';
import { type ReactNode, useState } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import type { AttachedAction } from '@/lib/4-features/actions/read';
import { requireActor, useActor, useIsViewer } from '../session/session-store';
import { Button } from '../ui/button';

const RunDialog = dynamic(() => import('./run-dialog').then((module) => module.RunDialog), { ssr: false });
const ManageDialog = dynamic(() => import('./manage-dialog').then((module) => module.ManageDialog), {
  ssr: false,
});

/** Opens the dialog that runs a custom action, after sign-in. */
export function RunActionButton({ post, action }: { post: string; action: AttachedAction }): ReactNode {
  const actor = useActor();
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon={Puzzle} className="w-full" onClick={async () => setOpen((await requireActor()) !== null)}>
        <span className="truncate">{action.name}</span>
      </Button>
      {open && actor && (
        <RunDialog actor={actor} post={post} action={action} onClose={() => setOpen(false)} />
      )}
    </>
  );
}

/** Opens the dialog in which the author manages a post's custom actions. */
export function ManageActionsButton({ post, author }: { post: string; author: Address }): ReactNode {
  const actor = useActor();
  const [open, setOpen] = useState(false);
  if (!useIsViewer(author) || !actor) return null;
  return (
    <>
      <Button variant="quiet" icon={Settings2} className="w-full" onClick={() => setOpen(true)}>
        Custom actions
      </Button>
      {open && <ManageDialog actor={actor} post={post} onClose={() => setOpen(false)} />}
    </>
  );
}
