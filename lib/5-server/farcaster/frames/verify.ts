import { decodeJwt } from 'jose';
import type { Address, Network } from '../../../1-base/network/types';
import { verifyFrameAction } from '../../../2-clients/lens/frames';
import type { LensAction } from './schemas';

/** A Lens account, and the wallet that signed in to it. */
export type Viewer = { account: Address; wallet: Address };

const SIGN_IN_AGAIN = 'Your Lens sign-in is not valid. Sign in again.';
const REFUSALS: Record<string, string> = {
  DEADLINE_EXPIRED: 'This action has expired. Press the button again.',
  POST_DOESNT_EXIST: 'The post that shows this frame does not exist.',
  SIGNATURE_NOT_VALID: 'The signature is not valid.',
  SIGNER_ADDRESS_CANNOT_USE_ACCOUNT: "This action was not signed by the account's owner or a manager.",
  TYPED_DATA_ACCOUNT_NOT_MATCHING_IDENTITY_TOKEN:
    'This action names an account other than the one signed in.',
  IDENTITY_UNAUTHORIZED: SIGN_IN_AGAIN,
  IDENTITY_TOKEN_NOT_VALID: SIGN_IN_AGAIN,
  IDENTITY_CANNOT_USE_ACCOUNT: SIGN_IN_AGAIN,
};

function subjectOf(token: string): string | undefined {
  try {
    return decodeJwt(token).sub;
  } catch {
    return undefined;
  }
}

/** Who pressed the button, by Lens's word. */
export async function verifyAction(
  network: Network,
  { untrustedData, trustedData }: LensAction,
): Promise<Viewer | { refusal: string }> {
  const { identityToken = trustedData.identityToken ?? '', ...signed } = untrustedData;
  const wallet = subjectOf(identityToken);
  if (!wallet) return { refusal: 'identityToken is missing, or is not a Lens ID token.' };
  const result = await verifyFrameAction(network, signed, identityToken, trustedData.messageBytes);
  if (result === 'VERIFIED') return { account: signed.account as Address, wallet: wallet as Address };
  return { refusal: REFUSALS[result] ?? `Lens refused this action: ${result}.` };
}
