'use client';

import dynamic from 'next/dynamic';
import type { ReactNode } from 'react';
import { promptSignIn, useSession } from '../session/session-store';
import { Button } from '../ui/button';
import { Note } from '../ui/note';
import { LoadingLines } from '../ui/section';

const loading = (): ReactNode => <LoadingLines label="Loading" />;

const VIEWS = {
  wallet: dynamic(() => import('../wallet/wallet-view').then((module) => module.WalletView), {
    ssr: false,
    loading,
  }),
  earnings: dynamic(() => import('./earnings-view').then((module) => module.EarningsView), {
    ssr: false,
    loading,
  }),
};

/** A page about the viewer's money, whose code loads only once they are signed in. */
export function SignInFirst({ page }: { page: keyof typeof VIEWS }): ReactNode {
  const { actor, wanted, settled } = useSession();
  const View = VIEWS[page];
  if (actor) return <View key={actor.profile.address} actor={actor} />;
  if (wanted && !settled) return loading();
  return (
    <Note actions={<Button onClick={() => promptSignIn()}>Sign in</Button>}>Sign in to see your {page}.</Note>
  );
}
