'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useTransition } from 'react';
import { Button } from './button';
import { Note } from './note';

/** Stands in for one part of a server-rendered page whose data could not be read. */
export function LoadFailed({ what }: { what: string }): ReactNode {
  const router = useRouter();
  const [retrying, retry] = useTransition();
  return (
    <Note
      tone="problem"
      actions={
        <Button busy={retrying} onClick={() => retry(() => router.refresh())}>
          Try again
        </Button>
      }
    >
      {what} could not be loaded just now.
    </Note>
  );
}
