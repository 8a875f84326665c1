import { connect, createConfig, injected } from '@wagmi/core';
import type { Hex } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import type { Network } from '../../1-base/network/types';
import { chainOf, rpcTransport } from '../chain/client';
import { keyProvider } from './key-provider';
import type { Wallet } from './signer';

/** A connected wallet for scripts, which then use the same functions as the app. */
export async function connectKeyWallet(network: Network, privateKey: Hex): Promise<Wallet> {
  const account = privateKeyToAccount(privateKey);
  const provider = keyProvider(network, () => account);
  const wagmi = createConfig({
    chains: [chainOf(network)],
    transports: { [network.chainId]: rpcTransport(network.rpcUrl) },
    multiInjectedProviderDiscovery: false,
    storage: null,
  });
  await connect(wagmi, {
    connector: (config) => ({
      ...injected({ shimDisconnect: false })(config),
      // The injected connector looks for a provider only where there is a window.
      getProvider: async () => provider,
    }),
  });
  return { network, wagmi };
}
