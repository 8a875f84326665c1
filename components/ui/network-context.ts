import { createContext, use } from 'react';
import type { Network } from '@/lib/1-base/network/types';

/** The network that the page is on. It stands apart from `Providers`, which the embed does not load. */
export const NetworkContext = createContext<Network | null>(null);

export function useNetwork(): Network {
  const network = use(NetworkContext);
  if (!network) throw new Error('useNetwork needs <Providers>.');
  return network;
}
