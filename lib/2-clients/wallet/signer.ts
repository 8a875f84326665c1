import { type Config, getAccount, signMessage, switchChain } from '@wagmi/core';
import { createWalletClient, custom, type EIP1193Provider, type Hex, type WalletClient } from 'viem';
import { formatBalance, nativeCurrency } from '../../1-base/money/amount';
import type { Address, Hash, Network } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { chainOf, chainReader } from '../chain/client';
import { withChainErrors } from '../chain/errors';

/** A network and the wagmi config whose wallet signs on it. */
export type Wallet = { network: Network; wagmi: Config };

const WALLET_METHODS = new Set(['eth_chainId', 'eth_sendTransaction', 'eth_signTypedData_v4']);
const SENDING_METHODS = new Set(['eth_sendTransaction', 'eth_sendRawTransaction']);

const disconnected = (): StemmaError =>
  new StemmaError('signed-out', 'Your wallet is locked or disconnected. Connect it and try again.');

export function walletAddress({ wagmi }: Wallet): Address {
  const { address } = getAccount(wagmi);
  if (!address) throw disconnected();
  return address;
}

/** Switches the wallet to the network's chain if it is on another. */
export async function ensureChain({ network, wagmi }: Wallet): Promise<void> {
  if (getAccount(wagmi).chainId === network.chainId) return;
  await switchChain(wagmi, { chainId: network.chainId }).catch((cause) => {
    throw new StemmaError(
      'wrong-chain',
      `Your wallet is on the wrong network. Switch it to ${chainOf(network).name} (chain ${network.chainId}) and try again.`,
      { cause },
    );
  });
}

/** Says that the wallet is short before it opens, since wallets report this badly or not at all. */
export async function requireFunds(
  wallet: Wallet,
  cost: { gas: bigint; value: bigint },
  whyUnsponsored?: string,
): Promise<void> {
  const { coin } = wallet.network;
  const balance = await withChainErrors(
    chainReader(wallet.network).getBalance({ address: walletAddress(wallet) }),
  );
  if (balance > 0n && balance >= cost.gas + cost.value) return;
  const has = `Your wallet has ${formatBalance(balance, nativeCurrency(coin))}`;
  const purpose = cost.value === 0n ? 'to pay for gas' : `for the price${cost.gas > 0n ? ' and gas' : ''}`;
  throw new StemmaError(
    cost.value > 0n ? 'insufficient-funds' : 'no-gas',
    `${whyUnsponsored ? `${whyUnsponsored} ` : ''}${has}, not enough ${purpose}. Add ${coin} and try again.`,
  );
}

/**
 * A viem client for the Lens SDK. Only signing goes to the wallet: not every wallet relays Lens's
 * sponsored transactions. `onHash` hears of a transaction before the SDK starts waiting for it.
 */
export async function signerClient(wallet: Wallet, onHash?: (hash: Hash) => void): Promise<WalletClient> {
  const { address, connector } = getAccount(wallet.wagmi);
  if (!address || !connector?.getProvider) throw disconnected();
  const provider = (await connector.getProvider()) as EIP1193Provider;
  const reader = chainReader(wallet.network);
  return createWalletClient({
    account: address,
    chain: chainOf(wallet.network),
    transport: custom(
      {
        async request(call) {
          const result = await (WALLET_METHODS.has(call.method)
            ? provider.request(call)
            : reader.request(call));
          if (SENDING_METHODS.has(call.method)) onHash?.(result as Hash);
          return result;
        },
      },
      { retryCount: 0 },
    ),
  });
}

/** Has the wallet sign a message (EIP-191). */
export const signText = (wallet: Wallet, message: string): Promise<Hex> =>
  signMessage(wallet.wagmi, { account: walletAddress(wallet), message });
