import { connectorsForWallets, type Wallet as RainbowWallet, type WalletList } from '@rainbow-me/rainbowkit';
import { injectedWallet, walletConnectWallet } from '@rainbow-me/rainbowkit/wallets';
import type { EIP1193Provider } from 'viem';
import { type Config, createConfig, createConnector, injected } from 'wagmi';
import type { Network } from '@/lib/1-base/network/types';
import { chainOf, rpcTransport } from '@/lib/2-clients/chain/client';
import { LOCAL_WALLET_ID, type LocalWallet } from '@/lib/2-clients/wallet/local-wallet';

/** The wagmi connector id of the Farcaster client's wallet. */
export const HOST_WALLET_ID = 'farcaster-host';

function asRainbowWallet(id: string, name: string, provider: EIP1193Provider): RainbowWallet {
  const identity = { id, name };
  return {
    ...identity,
    iconUrl: '/icon.svg',
    iconBackground: 'transparent',
    installed: true,
    createConnector: (details) =>
      createConnector((config) => ({
        ...injected({ shimDisconnect: false, target: { ...identity, provider: provider as never } })(config),
        ...details,
      })),
  };
}

/** The wagmi config and its connectors. Wallets that announce themselves (EIP-6963) are added to these by wagmi. */
export function createWagmiConfig(
  network: Network,
  local: LocalWallet | undefined,
  ofHost: EIP1193Provider | undefined,
): Config {
  const projectId = network.walletConnectProjectId;
  const groups: WalletList = [
    {
      groupName: 'No extension needed',
      wallets: [
        ...(ofHost ? [() => asRainbowWallet(HOST_WALLET_ID, 'Farcaster wallet', ofHost)] : []),
        ...(local ? [() => asRainbowWallet(LOCAL_WALLET_ID, 'Local wallet', local.provider)] : []),
      ],
    },
    {
      groupName: 'Your own wallet',
      wallets: [
        ...('ethereum' in window || !local ? [injectedWallet] : []),
        ...(projectId ? [walletConnectWallet] : []),
      ],
    },
  ];
  return createConfig({
    chains: [chainOf(network)],
    transports: { [network.chainId]: rpcTransport(network.rpcUrl) },
    connectors: connectorsForWallets(
      groups.filter(({ wallets }) => wallets.length > 0),
      { appName: 'Stemma', projectId: projectId ?? '' },
    ),
  });
}
