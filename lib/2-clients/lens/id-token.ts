import { currentSession } from '@lens-protocol/client/actions';
import { decodeJwt } from 'jose';
import { type SessionClient, signedOutError, unwrap } from './client';

/** Within this much of its end, the SDK renews a token on its next request. */
const RENEWAL_MS = 30_000;

/** The token that proves a sign-in to Stemma's own routes, renewed if it is about to expire or `wasRefused`. */
export async function idTokenOf(lens: SessionClient, wasRefused = false): Promise<string> {
  const read = (): string => {
    const token = lens.getCredentials().unwrapOr(null)?.idToken;
    if (!token) throw signedOutError();
    return token;
  };
  if (wasRefused || (decodeJwt(read()).exp ?? 0) * 1000 - Date.now() < RENEWAL_MS)
    await unwrap(currentSession(lens));
  return read();
}
