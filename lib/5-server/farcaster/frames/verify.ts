import { evmAddress, postId, uri } from '@lens-protocol/client';
import { createFrameTypedData, verifyFrameSignature } from '@lens-protocol/client/actions';
import { decodeJwt } from 'jose';
import type { Address, Network } from '../../../1-base/network/types';
import { ask, lensReader } from '../../../2-clients/lens/client';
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

/** Who pressed the button, by Lens's word. Lens also supplies the EIP-712 domain, so we assume none. */
export async function verifyAction(
  network: Network,
  { untrustedData, trustedData }: LensAction,
): Promise<Viewer | { refusal: string }> {
  const { identityToken = trustedData.identityToken ?? '', ...signed } = untrustedData;
  const wallet = subjectOf(identityToken);
  if (!wallet) return { refusal: 'identityToken is missing, or is not a Lens ID token.' };
  const value = {
    ...signed,
    url: uri(signed.url),
    account: evmAddress(signed.account),
    post: postId(signed.post),
    app: evmAddress(signed.app),
  };
  const lens = lensReader(network);
  const { types, domain } = await ask(createFrameTypedData(lens, value));
  const { name, version, chainId, verifyingContract } = domain;
  const result = await ask(
    verifyFrameSignature(lens, {
      identityToken: identityToken as never,
      signature: trustedData.messageBytes as never,
      // Copied field by field, because an input may not carry `__typename`.
      signedTypedData: {
        types: { frameData: types.frameData.map(({ name, type }) => ({ name, type })) },
        domain: { name, version, chainId, verifyingContract },
        value,
      },
    }),
  );
  if (result === 'VERIFIED') return { account: value.account, wallet: wallet as Address };
  return { refusal: REFUSALS[result] ?? `Lens refused this action: ${result}.` };
}
