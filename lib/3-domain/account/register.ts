import { evmAddress, uri } from '@lens-protocol/client';
import { createAccount, createAccountWithUsername } from '@lens-protocol/client/actions';
import { account as accountMetadata } from '@lens-protocol/metadata';
import { hasCode, StemmaError } from '../../1-base/util/errors';
import { fetchProfile, fetchProfileCreatedIn } from '../../2-clients/lens/accounts';
import type { Session } from '../../2-clients/lens/actor';
import { ask } from '../../2-clients/lens/client';
import type { Profile } from '../../2-clients/lens/profile';
import { awaitIndexed, submit, type WriteOptions } from '../../2-clients/lens/transaction';
import { usernameTakenMessage } from '../../2-clients/lens/username';
import { jsonBlob, uploadBlob } from '../../2-clients/storage/upload';
import { attemptSlot } from '../../2-clients/wallet/attempt-store';
import { type AttemptSlot, sendOnce } from '../../2-clients/wallet/send-once';
import { walletAddress } from '../../2-clients/wallet/signer';

export type NewAccount = { username: string; name?: string; bio?: string; picture?: Blob };

async function uploadProfile({ network }: Session, details: NewAccount): Promise<ReturnType<typeof uri>> {
  const metadata = accountMetadata({
    name: details.name?.trim() || undefined,
    bio: details.bio?.trim() || undefined,
    picture: details.picture && (await uploadBlob(network, details.picture)),
  });
  return uri(await uploadBlob(network, jsonBlob(metadata)));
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
  const taken = (): StemmaError => new StemmaError('username-taken', usernameTakenMessage(localName));

  const hash = await sendOnce(session, slot, {
    // A name can be registered only once, so repeating this cannot make a second account.
    findOnChain: async () => undefined,
    async send({ onHash }) {
      const username = { localName, namespace: evmAddress(network.lensNamespace) };
      const metadataUri = await uploadProfile(session, details);
      const build = async () => {
        const result = await ask(createAccountWithUsername(session.lens, { username, metadataUri }));
        if (result.__typename === 'UsernameTaken') throw taken();
        return result;
      };
      return submit(session, build, { ...options, onHash });
    },
  }).catch(async (error) => {
    const lostRace = hasCode(error, 'reverted') && (await fetchProfile(network, localName));
    if (!lostRace && !hasCode(error, 'username-taken')) throw error;
    slot.write(undefined);
    throw taken();
  });
  const profile = await awaitIndexed(network, hash, () => fetchProfileCreatedIn(network, hash), options);
  slot.write(undefined);
  return profile;
}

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
      const metadataUri = await uploadProfile(session, details);
      return submit(session, () => ask(createAccount(session.lens, { metadataUri })), { ...options, onHash });
    },
  });
  return awaitIndexed(network, hash, () => fetchProfileCreatedIn(network, hash), options);
}
