import { account as accountMetadata } from '@lens-protocol/metadata';
import { hasCode } from '../../1-base/util/errors';
import { submitNewAccount } from '../../2-clients/lens/account-writes';
import { fetchProfile, fetchProfileCreatedIn } from '../../2-clients/lens/accounts';
import type { Session } from '../../2-clients/lens/actor';
import type { Profile } from '../../2-clients/lens/profile';
import { awaitIndexed, type WriteOptions } from '../../2-clients/lens/transaction';
import { usernameTakenError } from '../../2-clients/lens/username';
import { jsonBlob, uploadBlob } from '../../2-clients/storage/upload';
import { attemptSlot } from '../../2-clients/wallet/attempt-store';
import { type AttemptSlot, sendOnce } from '../../2-clients/wallet/send-once';
import { walletAddress } from '../../2-clients/wallet/signer';

export type NewAccount = { username: string; name?: string; bio?: string; picture?: Blob };

async function uploadProfile({ network }: Session, details: NewAccount): Promise<string> {
  const metadata = accountMetadata({
    name: details.name?.trim() || undefined,
    bio: details.bio?.trim() || undefined,
    picture: details.picture && (await uploadBlob(network, details.picture)),
  });
  return uploadBlob(network, jsonBlob(metadata));
}

/** Makes an account and its name in one transaction, which Lens allows where a name needs no payment or token. */
export async function registerWithName(
  session: Session,
  details: NewAccount,
  options: WriteOptions,
): Promise<Profile> {
  const { network } = session;
  const { username: localName } = details;
  const slot = attemptSlot(session.store, `account.${walletAddress(session)}.${localName}`);

  const hash = await sendOnce(session, slot, {
    // A name can be registered only once, so repeating this cannot make a second account.
    findOnChain: async () => undefined,
    async send({ onHash }) {
      return submitNewAccount(session, await uploadProfile(session, details), localName, {
        ...options,
        onHash,
      });
    },
  }).catch(async (error) => {
    const lostRace = hasCode(error, 'reverted') && (await fetchProfile(network, localName));
    if (!lostRace && !hasCode(error, 'username-taken')) throw error;
    slot.write(undefined);
    throw usernameTakenError(localName);
  });
  const profile = await awaitIndexed(network, hash, () => fetchProfileCreatedIn(network, hash), options);
  slot.write(undefined);
  return profile;
}

/** Where this device notes the wallet's attempt to create an account without a name. */
export const unnamedSlot = (session: Session): AttemptSlot =>
  attemptSlot(session.store, `unnamed-account.${walletAddress(session)}`);

/** Makes an account whose name comes next. Until its slot is cleared, every call gives the same account. */
export async function registerUnnamed(
  session: Session,
  details: NewAccount,
  options: WriteOptions,
): Promise<Profile> {
  const { network } = session;
  const hash = await sendOnce(session, unnamedSlot(session), {
    // At worst a lost answer leaves an empty account behind.
    findOnChain: async () => undefined,
    async send({ onHash }) {
      return submitNewAccount(session, await uploadProfile(session, details), undefined, {
        ...options,
        onHash,
      });
    },
  });
  return awaitIndexed(network, hash, () => fetchProfileCreatedIn(network, hash), options);
}
