'use client';

import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Coins } from 'lucide-react';
import type { ReactNode } from 'react';
import { requestFunds } from '@/lib/chain/faucet';
import { hasCode, toStemmaError } from '@/lib/errors';
import type { Actor } from '@/lib/lens/actor';
import type { Waiting } from '@/lib/lens/transaction';
import { walletAddress } from '@/lib/wallet/signer';
import { Button } from '../ui/button';
import { Note } from '../ui/note';
import { signInAgain, useActor } from './session-store';

export const WAITING_TEXT: Record<Waiting, string> = {
  wallet: 'Confirm in your wallet…',
  chain: 'Waiting for the chain…',
  indexer: 'Waiting for Lens to show it…',
  'slow-indexer': 'It is on chain, and Lens is slow to show it. Nothing is lost; keep this page open.',
};

function FaucetButton({ actor, faucetUrl }: { actor: Actor; faucetUrl: string }): ReactNode {
  const queries = useQueryClient();
  const { mutate, status } = useMutation({
    mutationFn: () => requestFunds(faucetUrl, walletAddress(actor)),
    onSuccess: () => queries.invalidateQueries(),
  });
  const { coin } = actor.network;
  return (
    <Button icon={Coins} busy={status === 'pending'} onClick={() => mutate()}>
      {status === 'success'
        ? `100 ${coin} added`
        : status === 'error'
          ? 'The faucet failed: retry'
          : `Get 100 test ${coin}`}
    </Button>
  );
}

/** A failure's sentence, with the button that mends it where there is one. */
export function ErrorNote({ error, actions }: { error: unknown; actions?: ReactNode }): ReactNode {
  const actor = useActor();
  const faucetUrl = actor?.network.faucetUrl;
  return (
    <Note
      tone={hasCode(error, 'still-pending') ? 'info' : 'problem'}
      actions={
        <>
          {actions}
          {hasCode(error, 'signed-out') && actor && <Button onClick={signInAgain}>Sign in again</Button>}
          {hasCode(error, 'no-gas', 'insufficient-funds') && actor && faucetUrl && (
            <FaucetButton actor={actor} faucetUrl={faucetUrl} />
          )}
        </>
      }
    >
      {toStemmaError(error).message}
    </Note>
  );
}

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
