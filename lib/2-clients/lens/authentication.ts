import { evmAddress, Role } from '@lens-protocol/client';
import { sameAddress } from '../../1-base/network/address';
import type { Address } from '../../1-base/network/types';
import type { KeyValue } from '../../1-base/util/key-value';
import { signText, type Wallet, walletAddress } from '../wallet/signer';
import type { AvailableAccount } from './accounts';
import type { Session } from './actor';
import type { PublicClient, SessionClient } from './client';
import { createLens, unwrap } from './client';
import { KEY_SESSION_ITEM } from './key-session-item';

/** A connected wallet, with somewhere to keep its tokens. `origin` is needed outside a browser. */
export type Visitor = Wallet & { store: KeyValue; origin?: string };

const lensFor = ({ network, store, origin }: Visitor): PublicClient =>
  createLens(network, { storage: store, origin });

/** Has the wallet sign Lens's challenge, for an account or, without one, to create one. */
export function authenticate(visitor: Visitor, account?: AvailableAccount): Promise<SessionClient> {
  const app = evmAddress(visitor.network.lensApp);
  const wallet = evmAddress(walletAddress(visitor));
  const target = account && { app, account: evmAddress(account.profile.address) };
  const as = !target
    ? { onboardingUser: { app, wallet } }
    : account.role === 'owner'
      ? { accountOwner: { ...target, owner: wallet } }
      : { accountManager: { ...target, manager: wallet } };
  return unwrap(lensFor(visitor).login({ ...as, signMessage: (message) => signText(visitor, message) }));
}

/** Moves a Lens session to another account of the same wallet. */
export const switchSession = ({ lens }: Session, account: Address): Promise<SessionClient> =>
  unwrap(lens.switchAccount({ account: evmAddress(account) }));

const credentialsKey = ({ network }: Visitor): string => `lens.${network.name}.credentials`;

/** Ends the sign-in on this device at once, and on Lens if Lens can be reached. */
export async function signOut(visitor: Visitor): Promise<void> {
  visitor.store.removeItem(KEY_SESSION_ITEM);
  const tokens = visitor.store.getItem(credentialsKey(visitor));
  if (tokens === null) return;
  visitor.store.removeItem(credentialsKey(visitor));
  // Revoking works on a copy of the tokens: finishing late, it must not erase a newer sign-in.
  const storage = { getItem: () => tokens, setItem: () => {}, removeItem: () => {} };
  await unwrap(
    lensFor({ ...visitor, store: storage })
      .resumeSession()
      .andThen((lens) => lens.logout()),
  ).catch(() => {});
}

/** The stored session, with its account if `wallet` signed in to one through this app. */
export async function resumeSession(
  visitor: Visitor,
  wallet: Address,
): Promise<{ lens: SessionClient; account?: Address } | null> {
  const lens = await unwrap(lensFor(visitor).resumeSession()).catch(() => null);
  const user = lens?.getAuthenticatedUser().unwrapOr(null);
  if (!lens || !user) return null;
  const isAccount = user.role === Role.AccountOwner || user.role === Role.AccountManager;
  const isOurs =
    isAccount && sameAddress(user.signer, wallet) && sameAddress(user.app, visitor.network.lensApp);
  return { lens, account: isOurs ? user.address : undefined };
}

export const isManager = ({ lens }: Session): boolean =>
  lens.getAuthenticatedUser().unwrapOr(null)?.role === Role.AccountManager;
