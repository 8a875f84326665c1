import { type Hex, parseEther } from 'viem';
import { generatePrivateKey, type PrivateKeyAccount, privateKeyToAccount } from 'viem/accounts';
import { z } from 'zod';
import type { Address, Network } from '../../1-base/network/types';
import { type KeyValue, readJson } from '../../1-base/util/key-value';
import { chainReader } from '../chain/client';
import { withChainErrors } from '../chain/errors';
import { requestFunds } from '../chain/faucet';
import { type KeyProvider, keyProvider } from './key-provider';

/** The wagmi connector id of the local network's built-in wallet. */
export const LOCAL_WALLET_ID = 'stemma-local';
const STORAGE_KEY = 'stemma.local-wallet';
const IDENTITIES = 4;
const TOP_UP_BELOW = parseEther('1');

const Stored = z.object({
  version: z.literal(1),
  keys: z.array(z.custom<Hex>((value) => /^0x[0-9a-f]{64}$/.test(String(value)))).nonempty(),
  selected: z.number().int(),
});

export type LocalWallet = {
  provider: KeyProvider;
  addresses: Address[];
  select(index: number): Promise<void>;
};

/**
 * The local network's built-in wallet. Its keys are made in the browser and funded by the faucet,
 * so no development key ships with the app.
 */
export function openLocalWallet(network: Network, faucetUrl: string, store: KeyValue): LocalWallet {
  const state = Stored.safeParse(readJson(store, STORAGE_KEY)).data ?? {
    version: 1,
    keys: Array.from({ length: IDENTITIES }, generatePrivateKey),
    selected: 0,
  };
  const save = (): void => store.setItem(STORAGE_KEY, JSON.stringify(state));
  save();

  const accounts = state.keys.map((key) => privateKeyToAccount(key));
  const accountAt = (index: number): PrivateKeyAccount =>
    (accounts[index] ?? accounts[0]) as PrivateKeyAccount;

  async function fund({ address }: PrivateKeyAccount): Promise<void> {
    const balance = await withChainErrors(chainReader(network).getBalance({ address }));
    if (balance < TOP_UP_BELOW) await requestFunds(faucetUrl, address);
  }

  const current = (): PrivateKeyAccount => accountAt(state.selected);
  const provider = keyProvider(network, current, () => fund(current()));
  return {
    provider,
    addresses: accounts.map(({ address }) => address),
    async select(index) {
      await fund(accountAt(index));
      state.selected = index;
      save();
      provider.emit('accountsChanged', [current().address]);
    },
  };
}
