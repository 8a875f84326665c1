import type { Network } from '../../1-base/network/types';
import { hasCode, reasonOf } from '../../1-base/util/errors';
import { createIdTokenVerifier } from '../../2-clients/lens/verify-id-token';
import { ServiceFailure, UploadRefusal } from './refusal';

/** Who is uploading. `address` is the account's, or the wallet's for someone who has no account yet. */
export type Sender = { address: string; hasAccount: boolean };

/** Returns a function that tells whose quota an upload counts against, or refuses it. */
export function createSenderCheck(
  network: Network,
  issuers: string[],
): (request: Request) => Promise<Sender> {
  const verify = createIdTokenVerifier(network, issuers);
  return async (request) => {
    const { wallet, account } = await verify(request).catch((error) => {
      if (hasCode(error, 'unreachable')) throw new ServiceFailure(error.message, reasonOf(error));
      throw new UploadRefusal(hasCode(error, 'not-allowed') ? 403 : 401, error.message);
    });
    return { address: account ?? wallet, hasAccount: Boolean(account) };
  };
}
