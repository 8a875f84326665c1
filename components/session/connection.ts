import { disconnect, getAccount, reconnect, watchAccount } from '@wagmi/core';
import { sameAddress } from '@/lib/1-base/network/address';
import type { Address, Network } from '@/lib/1-base/network/types';
import { deviceKeyValue } from '@/lib/1-base/util/key-value';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { signOut, type Visitor } from '@/lib/2-clients/lens/authentication';
import { type LocalWallet, openLocalWallet } from '@/lib/2-clients/wallet/local-wallet';
import { resumeSignIn } from '@/lib/3-domain/account/sign-in';
import type { Host } from '@/lib/5-server/farcaster/host';
import { CONNECTED_KEY, useSession } from './session-store';
import { createWagmiConfig } from './wallets';

/** The page's wallet set-up, with the local network's wallet and the Farcaster client where they exist. */
export type Connection = { visitor: Visitor; local?: LocalWallet; host?: Host };

let connection: Connection | undefined;

/** Keeps the sign-in true to the wallet: resumed for the address that made it, ended for any other. */
async function follow(visitor: Visitor, address: Address | undefined): Promise<void> {
  useSession.setState({ actor: null, settled: !address });
  if (!address) {
    visitor.store.removeItem(CONNECTED_KEY);
    return signOut(visitor);
  }
  visitor.store.setItem(CONNECTED_KEY, getAccount(visitor.wagmi).connector?.id ?? '');
  const actor = await resumeSignIn(visitor, address).catch(() => null);
  if (getAccount(visitor.wagmi).address !== address) return;
  useSession.setState({ actor, settled: true, ...(actor && { prompt: null }) });
}

async function restore(visitor: Visitor): Promise<void> {
  const { wagmi, store } = visitor;
  // Only the wallet used last: left to itself, wagmi would connect any wallet that does not object.
  const connectors = wagmi.connectors.filter(({ id }) => id === store.getItem(CONNECTED_KEY));
  if (connectors.length > 0) await reconnect(wagmi, { connectors }).catch(() => {});
  else
    wagmi.setState((state) => ({ ...state, connections: new Map(), current: null, status: 'disconnected' }));

  watchAccount(wagmi, {
    onChange: ({ address }, before) => address !== before.address && void follow(visitor, address),
  });
  const { address } = getAccount(wagmi);
  // A wallet that is merely locked keeps its sign-in for when it comes back.
  if (address) await follow(visitor, address);
  else useSession.setState({ settled: true });
}

/** The page's one `Connection`, made on first use. */
export function openConnection(network: Network, host: Host | undefined): Connection {
  if (!connection) {
    const store = deviceKeyValue();
    const local = network.faucetUrl ? openLocalWallet(network, network.faucetUrl, store) : undefined;
    connection = {
      local,
      host,
      visitor: { network, store, wagmi: createWagmiConfig(network, local, host?.wallet) },
    };
    void restore(connection.visitor);
  }
  return connection;
}

/** Makes `actor` the signed-in account, unless the wallet changed address while the signature was awaited. */
export function acceptSignIn({ visitor }: Connection, actor: Actor): void {
  const signer = actor.lens.getAuthenticatedUser().unwrapOr(null)?.signer;
  if (sameAddress(signer, getAccount(visitor.wagmi).address)) useSession.setState({ actor, prompt: null });
  else void signOut(visitor);
}

/** Signs out and disconnects the wallet. */
export async function signOutAndDisconnect({ visitor }: Connection): Promise<void> {
  useSession.setState({ actor: null, prompt: null });
  await Promise.allSettled([signOut(visitor), disconnect(visitor.wagmi)]);
}
