import { createPublicClient, type PublicClient } from 'viem';
import type { Network } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { chainOf, rpcTransport } from '../../2-clients/chain/client';

/** The chains on which conditions can be checked. For servers only: an RPC's URL often holds a secret. */
export type Chains = (chainId: number) => PublicClient;

const RPC_WAIT_MS = 5_000;

export function openChains(network: Network, otherRpcUrls: Record<number, string> = {}): Chains {
  const clients = new Map(
    Object.entries({ [network.chainId]: network.rpcUrl, ...otherRpcUrls }).map(([chainId, url]) => [
      Number(chainId),
      // With CCIP reads on, a stranger's contract could have this server fetch any URL.
      createPublicClient({
        chain: Number(chainId) === network.chainId ? chainOf(network) : undefined,
        transport: rpcTransport(url, { timeoutMs: RPC_WAIT_MS, maxWaitMs: RPC_WAIT_MS, retryCount: 0 }),
        ccipRead: false,
        cacheTime: 0,
      }),
    ]),
  );
  return (chainId) => {
    const client = clients.get(chainId);
    if (!client) throw new StemmaError('bad-input', `This Stemma has no connection to chain ${chainId}.`);
    return client;
  };
}
