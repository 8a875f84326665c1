'use client';

import type { ReactNode } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import { useShunned } from './use-viewer';

/** Leaves out what the server rendered of an account that the viewer has muted or blocked. */
export function UnlessShunned({
  account,
  children,
}: {
  account: Address | null;
  children: ReactNode;
}): ReactNode {
  const isShunned = useShunned(account ? [account] : []);
  return account && isShunned(account) ? null : children;
}
