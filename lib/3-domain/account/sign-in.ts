import { evmAddress, Role } from '@lens-protocol/client';
import { signMessageWith } from '@lens-protocol/client/viem';
import { sameAddress } from '../../1-base/network/address';
import type { Address } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import type { KeyValue } from '../../1-base/util/key-value';
import { type AvailableAccount, fetchAvailableAccounts, fetchProfile } from '../../2-clients/lens/accounts';
import type { Actor, Session } from '../../2-clients/lens/actor';
import { ask, createLens, type PublicClient, type SessionClient } from '../../2-clients/lens/client';
import { PASS_KEY } from '../../2-clients/lens/pass-key';
import type { Profile } from '../../2-clients/lens/profile';
import { parseUsername, usernameTakenMessage } from '../../2-clients/lens/username';
import { uploadingAs } from '../../2-clients/storage/upload';
import { signerClient, type Wallet, walletAddress } from '../../2-clients/wallet/signer';
import { claimName, type NameOptions, requireName } from './claim-name';
import { fetchNameRules } from './namespace';
import { type NewAccount, registerUnnamed, registerWithName, unnamedSlot } from './register';

/** A connected wallet, with somewhere to keep its tokens. `origin` is needed outside a browser. */
export type Visitor = Wallet & { store: KeyValue; origin?: string };

const lensFor = ({ network, store, origin }: Visitor): PublicClient =>
  createLens(network, { storage: store, origin });

const sessionOf = (visitor: Visitor, lens: SessionClient): Session => ({
  ...visitor,
  lens,
  network: uploadingAs(visitor.network, lens),
});

export async function signIn(visitor: Visitor, { profile, role }: AvailableAccount): Promise<Actor> {
  const target = { app: evmAddress(visitor.network.lensApp), account: evmAddress(profile.address) };
  const wallet = evmAddress(walletAddress(visitor));
  const lens = await ask(
    lensFor(visitor).login({
      ...(role === 'owner'
        ? { accountOwner: { ...target, owner: wallet } }
        : { accountManager: { ...target, manager: wallet } }),
      signMessage: signMessageWith(await signerClient(visitor)),
    }),
  );
  return { ...sessionOf(visitor, lens), profile };
}

/** Signs in a wallet that is about to create an account. */
export async function startOnboarding(visitor: Visitor): Promise<Session> {
  const lens = await ask(
    lensFor(visitor).login({
      onboardingUser: {
        app: evmAddress(visitor.network.lensApp),
        wallet: evmAddress(walletAddress(visitor)),
      },
      signMessage: signMessageWith(await signerClient(visitor)),
    }),
  );
  return sessionOf(visitor, lens);
}

export { type NewAccount, usernameTakenMessage };

async function findOwnAccount(session: Session, username: string): Promise<Profile | undefined> {
  const accounts = await fetchAvailableAccounts(session.network, walletAddress(session));
  return accounts.find(({ profile }) => profile.username === username)?.profile;
}

/** Creates the account and signs in to it. Called again after a failure, it picks up the same account. */
export async function createAccount(
  session: Session,
  typed: NewAccount,
  options: NameOptions = {},
): Promise<Actor> {
  const rules = await fetchNameRules(session.network);
  const parsed = parseUsername(typed.username, rules);
  if (!parsed.ok) throw new StemmaError('bad-input', parsed.message);
  const details = { ...typed, username: parsed.value };
  const own = await findOwnAccount(session, parsed.value);
  if (own) {
    unnamedSlot(session).write(undefined);
    return switchAccount(session, own);
  }
  if (!rules.price && !rules.holding)
    return switchAccount(session, await registerWithName(session, details, options));

  await requireName(session, rules, parsed.value, options);
  const actor = await switchAccount(session, await registerUnnamed(session, details, options));
  const profile = await claimName(actor, rules, parsed.value, options);
  unnamedSlot(session).write(undefined);
  return { ...actor, profile };
}

/** Moves a sign-in to another account of the same wallet, with no new signature. */
export async function switchAccount(session: Session, profile: Profile): Promise<Actor> {
  const lens = await ask(session.lens.switchAccount({ account: evmAddress(profile.address) }));
  return { ...sessionOf(session, lens), profile };
}

const credentialsKey = ({ network }: Visitor): string => `lens.${network.name}.credentials`;

/** Ends the sign-in on this device at once, and on Lens if Lens can be reached. */
export async function signOut(visitor: Visitor): Promise<void> {
  visitor.store.removeItem(PASS_KEY);
  const tokens = visitor.store.getItem(credentialsKey(visitor));
  if (tokens === null) return;
  visitor.store.removeItem(credentialsKey(visitor));
  // Revoking works on a copy of the tokens: finishing late, it must not erase a newer sign-in.
  const storage = { getItem: () => tokens, setItem: () => {}, removeItem: () => {} };
  await ask(
    lensFor({ ...visitor, store: storage })
      .resumeSession()
      .andThen((lens) => lens.logout()),
  ).catch(() => {});
}

/** The stored sign-in, if `wallet` made it for this app and its account exists. Any other is ended. */
export async function resumeSignIn(visitor: Visitor, wallet: Address): Promise<Actor | null> {
  const lens = await ask(lensFor(visitor).resumeSession()).catch(() => null);
  const user = lens?.getAuthenticatedUser().unwrapOr(null);
  if (!lens || !user) return null;
  const isAccount = user.role === Role.AccountOwner || user.role === Role.AccountManager;
  const profile =
    isAccount &&
    sameAddress(user.signer, wallet) &&
    sameAddress(user.app, visitor.network.lensApp) &&
    (await fetchProfile(visitor.network, user.address));
  if (profile) return { ...sessionOf(visitor, lens), profile };
  void signOut(visitor);
  return null;
}

export const isManager = ({ lens }: Session): boolean =>
  lens.getAuthenticatedUser().unwrapOr(null)?.role === Role.AccountManager;
