import type { Address } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { type AvailableAccount, fetchAvailableAccounts, fetchProfile } from '../../2-clients/lens/accounts';
import type { Actor, Session } from '../../2-clients/lens/actor';
import {
  authenticate,
  resumeSession,
  signOut,
  switchSession,
  type Visitor,
} from '../../2-clients/lens/authentication';
import type { SessionClient } from '../../2-clients/lens/client';
import { fetchNameRules } from '../../2-clients/lens/namespace';
import type { Profile } from '../../2-clients/lens/profile';
import { parseUsername } from '../../2-clients/lens/username';
import { uploadingAs } from '../../2-clients/storage/upload';
import { walletAddress } from '../../2-clients/wallet/signer';
import { claimName, type NameOptions, requireName } from './claim-name';
import { type NewAccount, registerUnnamed, registerWithName, unnamedSlot } from './register';

const sessionOf = (visitor: Visitor, lens: SessionClient): Session => ({
  ...visitor,
  lens,
  network: uploadingAs(visitor.network, lens),
});

/** Signs in to an account that the wallet owns or manages. */
export async function signIn(visitor: Visitor, account: AvailableAccount): Promise<Actor> {
  return { ...sessionOf(visitor, await authenticate(visitor, account)), profile: account.profile };
}

/** Signs in a wallet that is about to create an account. */
export async function startOnboarding(visitor: Visitor): Promise<Session> {
  return sessionOf(visitor, await authenticate(visitor));
}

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
  const lens = await switchSession(session, profile.address);
  return { ...sessionOf(session, lens), profile };
}

/** The stored sign-in, if `wallet` made it for this app and its account exists. Any other is ended. */
export async function resumeSignIn(visitor: Visitor, wallet: Address): Promise<Actor | null> {
  const stored = await resumeSession(visitor, wallet);
  if (!stored) return null;
  const profile = stored.account && (await fetchProfile(visitor.network, stored.account));
  if (profile) return { ...sessionOf(visitor, stored.lens), profile };
  void signOut(visitor);
  return null;
}
