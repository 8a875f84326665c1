'use client';
import { type ReactNode, useEffect } from 'react';
import { attachMirrors } from '@/lib/1-base/network/mirrors';
import type { Network } from '@/lib/1-base/network/types';
import { NetworkContext } from '../ui/network-context';

/** The React Query client and the network, for every page. */
export function Providers({ network, children }: { network: Network; children: ReactNode }): ReactNode {
  useEffect(() => attachMirrors(network), [network]);
  return <NetworkContext value={network}>{children}</NetworkContext>;
}
