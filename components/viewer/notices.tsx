'use client';

import { X } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect } from 'react';
import { create } from 'zustand';
import { StemmaError, toStemmaError } from '@/lib/1-base/util/errors';
import type { WriteOptions } from '@/lib/2-clients/lens/transaction';
import { LazyWriteStatus } from '../session/lazy-write-status';
import { IconButton } from '../ui/button';

const useNotice = create<{ error?: StemmaError; inWallet?: boolean }>(() => ({}));

/** Says that something shown as done was undone, and why. */
export function reportUndone(what: string, cause: unknown): void {
  const { code, message } = toStemmaError(cause);
  useNotice.setState({ error: new StemmaError(code, `${what} ${message}`, { cause }) });
}

export const clearNotice = (): void => useNotice.setState({ error: undefined });

const useChanges = create(() => 0);

/** Refreshes server-rendered pages after a change. Otherwise Back would bring the page from before it. */
export const refreshPages = (): void => useChanges.setState((count) => count + 1, true);

/** Runs a write whose button shows no progress, and says here when the wallet is waiting. */
export async function withWalletNotice<T>(write: (options: WriteOptions) => Promise<T>): Promise<T> {
  let inWallet = false;
  const setInWallet = (now: boolean): void => {
    if (now !== inWallet) useNotice.setState({ inWallet: now });
    inWallet = now;
  };
  try {
    return await write({ onWait: (waiting) => setInWallet(waiting === 'wallet') });
  } finally {
    setInWallet(false);
  }
}

/** Shows small actions' errors and wallet waits, since the button that began one may have left the screen. */
export function Notices(): ReactNode {
  const { error, inWallet } = useNotice();
  const router = useRouter();
  useEffect(() => useChanges.subscribe(() => router.refresh()), [router]);
  if (!error && !inWallet) return null;
  return (
    // An open dialog turns off pointer events for everything outside it.
    <div
      aria-live="polite"
      className="pointer-events-auto fixed inset-x-3 top-18 z-50 mx-auto flex max-w-md items-start gap-1 rounded-2xl border border-line bg-card p-2 shadow-2xl"
    >
      <div className="min-w-0 flex-1">
        <LazyWriteStatus error={inWallet ? null : error} waiting="wallet" />
      </div>
      {!inWallet && <IconButton icon={X} label="Dismiss" onClick={clearNotice} />}
    </div>
  );
}
