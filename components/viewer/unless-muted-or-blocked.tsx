'use client';

import type { ReactNode } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import { useIsMutedOrBlocked } from './use-viewer';

/** Leaves out what the server rendered of an account that the viewer has muted or blocked. */
export function UnlessMutedOrBlocked({
  account,
  children,
}: {
  account: Address | null;
  children: ReactNode;
}): ReactNode {
  const isMutedOrBlocked = useIsMutedOrBlocked(account ? [account] : []);
  return account && isMutedOrBlocked(account) ? null : children;
}
