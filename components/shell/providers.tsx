'use client';

import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { attachMirrors } from '@/lib/1-base/network/mirrors';
import type { Network } from '@/lib/1-base/network/types';
import { NetworkContext } from '../ui/network-context';

/** The React Query client and the network, for every page. */
export function Providers({ network, children }: { network: Network; children: ReactNode }): ReactNode {
  // The local network works with no internet, so being "offline" must not pause anything.
  const [queries] = useState(
    () =>
      new QueryClient({
        defaultOptions: {
          queries: { retry: 1, networkMode: 'always' },
          mutations: { networkMode: 'always' },
        },
      }),
  );
  useEffect(() => attachMirrors(network), [network]);
  return (
    <NetworkContext value={network}>
      <QueryClientProvider client={queries}>{children}</QueryClientProvider>
    </NetworkContext>
  );
}
