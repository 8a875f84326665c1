import { z } from 'zod';
import { sameAddress } from '../../1-base/network/address';
import { readJson } from '../../1-base/util/key-value';
import { withChainErrors } from '../../2-clients/chain/errors';
import type { Actor } from '../../2-clients/lens/actor';
import { KEY_SESSION_ITEM } from '../../2-clients/lens/key-session-item';
import { signText, walletAddress } from '../../2-clients/wallet/signer';
import { generateX25519Identity, identityToRecipient } from './age';
import { expiryOf, GrantSchema, grantMessage } from './grant';

const KeySessionSchema = z.object({ version: z.literal(1), grant: GrantSchema, identity: z.string() });

/** A day's grant, with the one-time key that it names. */
export type KeySession = z.infer<typeof KeySessionSchema>;

/** So that a key session does not run out on its way to a keyholder. */
const SPARE_MS = 30_000;

/** This device's key session, if it is this account's and is not about to expire. */
export function storedKeySession(actor: Actor): KeySession | undefined {
  const keySession = KeySessionSchema.safeParse(readJson(actor.store, KEY_SESSION_ITEM)).data;
  if (!keySession || expiryOf(keySession.grant) < Date.now() + SPARE_MS) return undefined;
  const { account, wallet, chainId } = keySession.grant;
  const isTheirs = sameAddress(account, actor.profile.address) && sameAddress(wallet, walletAddress(actor));
  return isTheirs && chainId === actor.network.chainId ? keySession : undefined;
}

/** Asks the wallet for its one signature of the day. */
export async function signKeySession(
  actor: Actor,
  origin: string,
  issuedAt = new Date(),
): Promise<KeySession> {
  const identity = await generateX25519Identity();
  const terms = {
    origin,
    chainId: actor.network.chainId,
    wallet: walletAddress(actor),
    account: actor.profile.address,
    recipient: await identityToRecipient(identity),
    issuedAt: issuedAt.toISOString(),
  };
  const signature = await withChainErrors(signText(actor, grantMessage(terms)));
  return { version: 1, grant: { ...terms, signature }, identity };
}
