import { evmAddress, Role, uri } from '@lens-protocol/client';
import { createAccountWithUsername } from '@lens-protocol/client/actions';
import { signMessageWith } from '@lens-protocol/client/viem';
import { account as accountMetadata } from '@lens-protocol/metadata';
import { attemptSlot } from '../chain/attempt-store';
import { sendOnce } from '../chain/send-once';
import { hasCode, StemmaError } from '../errors';
import { PASS_KEY } from '../gate/pass-key';
import type { KeyValue } from '../key-value';
import type { Address } from '../network/types';
import { jsonBlob, uploadBlob } from '../storage/grove';
import { signerClient, type Wallet, walletAddress } from '../wallet/signer';
import {
  type AvailableAccount,
  fetchAvailableAccounts,
  fetchProfile,
  fetchProfileCreatedIn,
} from './accounts';
import type { Actor, Session } from './actor';
import { ask, createLens, type PublicClient } from './client';
import { type Profile, sameAddress } from './profile';
import { awaitIndexed, submit, type WriteOptions } from './transaction';
import { parseUsername } from './username';

/** A connected wallet, with somewhere to keep its tokens. `origin` is needed outside a browser. */
export type Visitor = Wallet & { store: KeyValue; origin?: string };

const lensFor = ({ network, store, origin }: Visitor): PublicClient =>
  createLens(network, { storage: store, origin });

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
  return { ...visitor, lens, profile };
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
  return { ...visitor, lens };
}

export const usernameTakenMessage = (username: string): string =>
  `@${username} is taken. Choose another username.`;

export type NewAccount = { username: string; name?: string; bio?: string; picture?: Blob };

async function findOwnAccount(session: Session, username: string): Promise<Profile | undefined> {
  const accounts = await fetchAvailableAccounts(session.network, walletAddress(session));
  return accounts.find(({ profile }) => profile.username === username)?.profile;
}

async function registerAccount(
  session: Session,
  details: NewAccount,
  options: WriteOptions,
): Promise<Profile> {
  const { network } = session;
  const { username } = details;
  const slot = attemptSlot(session.store, `account.${walletAddress(session)}.${username}`);
  const taken = (): StemmaError => new StemmaError('username-taken', usernameTakenMessage(username));

  const hash = await sendOnce(network, slot, {
    // A name can be registered only once, so repeating this cannot make a second account.
    findOnChain: async () => undefined,
    async send(onHash) {
      const metadata = accountMetadata({
        name: details.name?.trim() || undefined,
        bio: details.bio?.trim() || undefined,
        picture: details.picture && (await uploadBlob(network, details.picture)),
      });
      const metadataUri = uri(await uploadBlob(network, jsonBlob(metadata)));
      const result = await ask(
        createAccountWithUsername(session.lens, { username: { localName: username }, metadataUri }),
      );
      if (result.__typename === 'UsernameTaken') throw taken();
      return submit(session, result, { ...options, onHash });
    },
  }).catch(async (error) => {
    const lostRace = hasCode(error, 'reverted') && (await fetchProfile(network, username));
    if (!lostRace && !hasCode(error, 'username-taken')) throw error;
    slot.write(undefined);
    throw taken();
  });
  const profile = await awaitIndexed(network, hash, () => fetchProfileCreatedIn(network, hash), options);
  slot.write(undefined);
  return profile;
}

/** Creates the account and signs in to it. Called again after a failure, it picks up the same account. */
export async function createAccount(
  session: Session,
  details: NewAccount,
  options: WriteOptions = {},
): Promise<Actor> {
  const parsed = parseUsername(details.username);
  if (!parsed.ok) throw new StemmaError('bad-input', parsed.message);
  const profile =
    (await findOwnAccount(session, parsed.value)) ??
    (await registerAccount(session, { ...details, username: parsed.value }, options));
  return switchAccount(session, profile);
}

/** Moves a sign-in to another account of the same wallet, with no new signature. */
export async function switchAccount(session: Session, profile: Profile): Promise<Actor> {
  const lens = await ask(session.lens.switchAccount({ account: evmAddress(profile.address) }));
  return { ...session, lens, profile };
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

/** The stored sign-in, if `wallet` made it and its account exists. Any other is ended. */
export async function resumeSignIn(visitor: Visitor, wallet: Address): Promise<Actor | null> {
  const lens = await ask(lensFor(visitor).resumeSession()).catch(() => null);
  const user = lens?.getAuthenticatedUser().unwrapOr(null);
  if (!lens || !user) return null;
  const isAccount = user.role === Role.AccountOwner || user.role === Role.AccountManager;
  const profile =
    isAccount && sameAddress(user.signer, wallet) && (await fetchProfile(visitor.network, user.address));
  if (profile) return { ...visitor, lens, profile };
  void signOut(visitor);
  return null;
}
