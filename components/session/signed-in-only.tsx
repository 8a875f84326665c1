'use client';

import type { ReactNode } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { Button } from '../ui/button';
import { Empty, LoadingLines } from '../ui/section';
import { promptSignIn, useSession } from './session-store';

/** Shows its children to a signed-in account, or asks for sign-in. It remounts when the account changes. */
export function SignedInOnly({ to, children }: { to: string; children(actor: Actor): ReactNode }): ReactNode {
  const { actor, wanted, settled } = useSession();
  if (actor) return <div key={actor.profile.address}>{children(actor)}</div>;
  if (wanted && !settled) return <LoadingLines label="Loading your account" />;
  return (
    <Empty>
      <span className="mb-4 block">Sign in to {to}.</span>
      <Button variant="primary" onClick={() => promptSignIn()}>
        Sign in
      </Button>
    </Empty>
  );
}
