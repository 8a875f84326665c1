import type { Hex } from 'viem';
import { privateKeyToAddress } from 'viem/accounts';
import { z } from 'zod';
import { fetchWithTimeout } from '../../../lib/1-base/util/fetch-with-timeout';
import { messageOf } from '../../../lib/2-clients/system/errors';
import { addresses } from '../../chain/addresses';
import { isSignerOf, readSponsor, type Sponsor } from '../../chain/sponsorships';
import type { SessionRow } from '../../db/schema';
import type { Context } from '../context';
import { existingApp } from '../resolvers/apps';

/** What an app grants a sign-in. `appSigner` is the address of the signing key that it gave. */
export type Grant = Pick<SessionRow, 'isSponsored' | 'appSigner'>;

const answerSchema = z.discriminatedUnion('allowed', [
  z.object({ allowed: z.literal(false) }),
  z.object({
    allowed: z.literal(true),
    sponsored: z.boolean(),
    signingKey: z.custom<Hex>((key) => /^0x[0-9a-f]{64}$/i.test(String(key))).optional(),
  }),
]);

/**
 * Asks the app's authorization endpoint about a sign-in. As on mainnet, an app without one sponsors nobody,
 * and an answer that is late or wrong denies the sign-in. Only the test app is sponsored unasked.
 */
export async function authorize(
  context: Context,
  { app, signer, account }: Pick<SessionRow, 'app' | 'signer' | 'account'>,
): Promise<Grant | { problem: string }> {
  const { endpoint, bearerToken } = await existingApp(context, app);
  if (!endpoint) return { isSponsored: app === addresses.app, appSigner: null };
  try {
    const response = await fetchWithTimeout(context.authorizationMs)(endpoint, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        ...(bearerToken && { authorization: `Bearer ${bearerToken}` }),
      },
      body: JSON.stringify({ account: account ?? signer, signedBy: signer }),
      redirect: 'manual',
    });
    if (response.status !== 200) throw new Error(`it answered ${response.status}`);
    const answer = answerSchema.safeParse(await response.json()).data;
    if (!answer) throw new Error('its answer is not {allowed, sponsored}');
    if (!answer.allowed) return { problem: 'The app does not allow this sign-in.' };
    return {
      isSponsored: answer.sponsored,
      appSigner: answer.signingKey ? privateKeyToAddress(answer.signingKey) : null,
    };
  } catch (error) {
    return { problem: `The app’s authorization endpoint failed (${messageOf(error).replace(/\.$/, '')}).` };
  }
}

/** The sponsorship from which the Lens API pays for this session, if any. */
export async function sponsorOf(context: Context, session: SessionRow): Promise<Sponsor | undefined> {
  const { sponsorship } = await existingApp(context, session.app);
  const sponsor =
    session.isSponsored && sponsorship ? await readSponsor(context.ledger, sponsorship) : undefined;
  return sponsor?.allowsLensAccess ? sponsor : undefined;
}

/** Whether the session may act in its app's name. With app verification, it needs a key of one of the app's signers. */
export async function isVouchedFor(context: Context, { app, appSigner }: SessionRow): Promise<boolean> {
  if (!(await existingApp(context, app)).isVerified) return true;
  return appSigner !== null && isSignerOf(context.ledger, app, appSigner);
}
