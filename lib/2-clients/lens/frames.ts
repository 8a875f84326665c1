import { type CreateFrameTypedDataRequest, evmAddress, postId, uri } from '@lens-protocol/client';
import { createFrameTypedData, verifyFrameSignature } from '@lens-protocol/client/actions';
import type { Network } from '../../1-base/network/types';
import { lensReader, unwrap } from './client';

type SignedFields = Omit<CreateFrameTypedDataRequest, 'url' | 'account' | 'post' | 'app'> &
  Record<'url' | 'account' | 'post' | 'app', string>;

/** Lens's verdict on a signed frame action: `VERIFIED`, or why not. Lens also supplies the EIP-712 domain. */
export async function verifyFrameAction(
  network: Network,
  signed: SignedFields,
  identityToken: string,
  signature: string,
): Promise<string> {
  const value = {
    ...signed,
    url: uri(signed.url),
    account: evmAddress(signed.account),
    post: postId(signed.post),
    app: evmAddress(signed.app),
  };
  const lens = lensReader(network);
  const { types, domain } = await unwrap(createFrameTypedData(lens, value));
  const { name, version, chainId, verifyingContract } = domain;
  return unwrap(
    verifyFrameSignature(lens, {
      identityToken: identityToken as never,
      signature: signature as never,
      // Copied field by field, because an input may not carry `__typename`.
      signedTypedData: {
        types: { frameData: types.frameData.map(({ name, type }) => ({ name, type })) },
        domain: { name, version, chainId, verifyingContract },
        value,
      },
    }),
  );
}
