import { chains } from '@lens-chain/sdk/viem';
import { type Chain, createPublicClient, type HttpTransport, http, type PublicClient } from 'viem';
import type { Network } from '../../1-base/network/types';
import { createRateLimitedFetch } from '../../1-base/util/retry-after';

/** Multicall3's address on nearly every chain, the local one included. Lens Chain names its own. */
export const MULTICALL3 = '0xcA11bde05977b3631167028862bE2a173976CA11';

/** Lens's own chain object, which knows how to sign sponsored transactions, pointed at our RPC. */
export function chainOf(network: Network): Chain {
  const base = network.chainId === chains.mainnet.id ? chains.mainnet : chains.testnet;
  return {
    ...base,
    name: network.name === 'local' ? 'Stemma local network' : base.name,
    rpcUrls: { default: { http: [network.rpcUrl] } },
    blockExplorers: network.explorerUrl ? base.blockExplorers : undefined,
    contracts: network.name === 'local' ? { multicall3: { address: MULTICALL3 } } : base.contracts,
  };
}

/** A transport to an RPC node that batches calls, gives up on a silent node, and obeys `Retry-After`. */
export const rpcTransport = (
  url: string,
  { timeoutMs = 20_000, maxWaitMs = 30_000, retryCount = 1 } = {},
): HttpTransport =>
  http(url, {
    batch: { batchSize: 20 },
    retryCount,
    // viem's own limit ends when the headers arrive, and would count the wait for a turn.
    timeout: 0,
    fetchFn: createRateLimitedFetch({
      name: 'The chain’s node',
      timeoutMs,
      maxWaitMs,
      isWrite: (body) => body.includes('"eth_send'),
    }),
  });

const readers = new Map<string, PublicClient>();

/** The shared viem client for reading a network's chain. */
export function chainReader(network: Network): PublicClient {
  const reader =
    readers.get(network.rpcUrl) ??
    createPublicClient({
      chain: chainOf(network),
      transport: rpcTransport(network.rpcUrl),
      pollingInterval: 250,
      cacheTime: 0,
      // Otherwise a stranger's contract could have us fetch any URL.
      ccipRead: false,
    });
  readers.set(network.rpcUrl, reader);
  return reader;
}
