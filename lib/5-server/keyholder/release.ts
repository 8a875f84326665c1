import { hashMessage, recoverMessageAddress } from 'viem';
import { z } from 'zod';
import { sameAddress } from '../../1-base/network/address';
import { fetchProfile } from '../../2-clients/lens/accounts';
import { decryptText, encryptText } from '../../3-domain/gate/age';
import { type Checker, checkRule, listenerFor } from '../../3-domain/gate/check';
import { expiryOf, type Grant, GrantSchema, grantMessage } from '../../3-domain/gate/grant';
import { KeyShareSchema } from '../../3-domain/gate/lock';
import { type Lock, lockNameSchema } from '../../3-domain/track/gate-format';
import { ruleText } from '../../3-domain/track/gate-rule';
import { fetchTrack } from '../../3-domain/track/read';
import type { Track } from '../../3-domain/track/types';
import { isContractSignature } from './contract-signature';
import { Refusal } from './refusal';

const CLOCK_SLACK_MS = 5 * 60_000;

export const ShareRequestSchema = z.object({
  version: z.literal(1),
  post: z.string().regex(/^\d{1,78}$/),
  lock: lockNameSchema,
  grant: GrantSchema,
});

export type ShareRequest = z.infer<typeof ShareRequestSchema>;

/** A keyholder's chain access and keys. Its present key first, then those it has retired. */
export type Keyholder = Checker & { keys: { identity: string; recipient: string }[] };

/** Throws unless the grant is current and signed by the wallet that it names. */
export async function verifyGrant({ network, chains, now = Date.now }: Checker, grant: Grant): Promise<void> {
  if (grant.chainId !== network.chainId)
    throw new Refusal('bad-grant', 'The signature is for another chain.');
  if (expiryOf(grant) <= now()) throw new Refusal('bad-grant', 'The signature has expired.');
  if (Date.parse(grant.issuedAt) > now() + CLOCK_SLACK_MS)
    throw new Refusal('bad-grant', 'The signature is dated in the future.');
  let message: string;
  try {
    message = grantMessage(grant);
  } catch {
    throw new Refusal('bad-grant', 'The signature names a malformed origin.');
  }
  const { signature, wallet: address } = grant;
  if (sameAddress(await recoverMessageAddress({ message, signature }).catch(() => undefined), address))
    return;
  if (await isContractSignature(chains(network.chainId), address, hashMessage(message), signature)) return;
  throw new Refusal('bad-grant', 'The signature is not this wallet’s.');
}

/** Our share of a lock, once it is known to have been encrypted for this very post and rule. */
async function decryptShare({ keys, network }: Keyholder, track: Track, lock: Lock): Promise<string> {
  for (const { identity, recipient } of keys) {
    const ours = lock.shares.find((share) => share.recipient === recipient);
    if (!ours) continue;
    const keyShare = await decryptText(ours.sealed, identity)
      .then((text) => KeyShareSchema.parse(JSON.parse(text)))
      .catch(() => undefined);
    const isBound =
      keyShare?.chainId === network.chainId &&
      sameAddress(keyShare.author, track.author.address) &&
      keyShare.metadataId === track.metadataId &&
      ruleText(keyShare.rule) === ruleText(lock.rule);
    if (!isBound) throw new Refusal('tampered', 'The share was not made for this post and these conditions.');
    return keyShare.share;
  }
  throw new Refusal('no-share', 'This keyholder holds no share of that key.');
}

/** Gives the share, encrypted to a verified grant's one-time key. The post is read from Lens, never from the caller. */
export async function releaseShare(
  keyholder: Keyholder,
  { post, lock: name, grant }: ShareRequest,
): Promise<string> {
  const { network } = keyholder;
  const [track, account] = await Promise.all([
    fetchTrack(network, post),
    fetchProfile(network, grant.account),
  ]);
  const lock = track?.extras.gate?.locks[name];
  if (!track || !lock) throw new Refusal('no-share', 'No such track has that key.');
  const [share, listener] = await Promise.all([
    decryptShare(keyholder, track, lock),
    account && listenerFor(keyholder, grant.account, grant.wallet),
  ]);
  if (!listener) throw new Refusal('bad-grant', 'The wallet does not control this Lens account.');

  const { verdict } = await checkRule(keyholder, track, lock.rule, listener);
  if (verdict === 'unknown')
    throw new Refusal('could-not-check', 'A condition could not be checked. Try again.');
  if (verdict !== 'met') throw new Refusal('not-allowed', 'The account does not meet the conditions.');
  return encryptText(share, grant.recipient);
}
