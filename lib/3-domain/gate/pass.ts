import { z } from 'zod';
import { sameAddress } from '../../1-base/network/address';
import { readJson } from '../../1-base/util/key-value';
import { onChain } from '../../2-clients/chain/errors';
import type { Actor } from '../../2-clients/lens/actor';
import { PASS_KEY } from '../../2-clients/lens/pass-key';
import { signerClient, walletAddress } from '../../2-clients/wallet/signer';
import { generateX25519Identity, identityToRecipient } from './age';
import { expiryOf, GrantSchema, grantMessage } from './grant';

const PassSchema = z.object({ version: z.literal(1), grant: GrantSchema, identity: z.string() });

/** A day's grant, with the one-time key that it names. */
export type Pass = z.infer<typeof PassSchema>;

/** So that a pass does not run out on its way to a keyholder. */
const SPARE_MS = 30_000;

export function storedPass(actor: Actor): Pass | undefined {
  const pass = PassSchema.safeParse(readJson(actor.store, PASS_KEY)).data;
  if (!pass || expiryOf(pass.grant) < Date.now() + SPARE_MS) return undefined;
  const { account, wallet, chainId } = pass.grant;
  const isTheirs = sameAddress(account, actor.profile.address) && sameAddress(wallet, walletAddress(actor));
  return isTheirs && chainId === actor.network.chainId ? pass : undefined;
}

/** Asks the wallet for its one signature of the day. */
export async function signPass(actor: Actor, origin: string, issuedAt = new Date()): Promise<Pass> {
  const identity = await generateX25519Identity();
  const terms = {
    origin,
    chainId: actor.network.chainId,
    wallet: walletAddress(actor),
    account: actor.profile.address,
    recipient: await identityToRecipient(identity),
    issuedAt: issuedAt.toISOString(),
  };
  const signer = await signerClient(actor);
  const signature = await onChain(
    signer.signMessage({ account: terms.wallet, message: grantMessage(terms) }),
  );
  return { version: 1, grant: { ...terms, signature }, identity };
}
