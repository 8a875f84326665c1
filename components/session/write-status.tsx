'use client';

import type { ReactNode } from 'react';
import { hasCode, toStemmaError } from '@/lib/1-base/util/errors';
import type { Waiting } from '@/lib/2-clients/lens/transaction';
import { Button } from '../ui/button';
import { Note } from '../ui/note';
import { AddFunds } from './add-funds';
import { signInAgain, useActor } from './session-store';

export const WAITING_TEXT: Record<Waiting, string> = {
  'earlier-try': 'Making sure that your last try did not go through. This can take two minutes.',
  wallet: 'Confirm in your wallet…',
  chain: 'Waiting for the chain…',
  indexer: 'Waiting for Lens to show it…',
  'slow-indexer': 'It is on chain, and Lens is slow to show it. Nothing is lost; keep this page open.',
};

/** A failure's sentence, with the button that fixes it where there is one. */
export function ErrorNote({ error, actions }: { error: unknown; actions?: ReactNode }): ReactNode {
  const actor = useActor();
  return (
    <Note
      tone={hasCode(error, 'still-pending') ? 'info' : 'problem'}
      actions={
        <>
          {actions}
          {hasCode(error, 'signed-out') && actor && <Button onClick={signInAgain}>Sign in again</Button>}
          {hasCode(error, 'no-gas', 'insufficient-funds') && actor && <AddFunds wallet={actor} />}
        </>
      }
    >
      {toStemmaError(error).message}
    </Note>
  );
}

/** What a write is waiting for, or why it failed. */
export function WriteStatus({
  waiting,
  error,
  actions,
}: {
  waiting?: Waiting;
  error: unknown;
  actions?: ReactNode;
}): ReactNode {
  if (error) return <ErrorNote error={error} actions={actions} />;
  return waiting && <Note>{WAITING_TEXT[waiting]}</Note>;
}
