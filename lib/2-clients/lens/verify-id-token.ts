import { createRemoteJWKSet, errors, type JWTVerifyGetKey, jwtVerify } from 'jose';
import { z } from 'zod';
import type { Address, Network } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';

const ROLE = 'tag:lens.dev,2024:role';
const SPONSORED = 'tag:lens.dev,2024:sponsored';
const CLOCK_SKEW_SECONDS = 5;

const address = z
  .string()
  .regex(/^0x[0-9a-f]{40}$/i)
  .transform((text) => text.toLowerCase() as Address);
const Claims = z.object({
  sub: address,
  act: z.object({ sub: address }).nullish(),
  [ROLE]: z.string(),
  [SPONSORED]: z.unknown(),
});

/** Who sent a request. Addresses are in lower case. Someone who is creating an account has none yet. */
export type SignedInUser = { wallet: Address; account?: Address; isSponsored: boolean };

/**
 * The issuers that an ID token may name.
 * Lens's docs name the API's origin as the issuer, and its SDK names the same host under lens.dev.
 */
export function defaultIssuers({ lensApiUrl }: Pick<Network, 'lensApiUrl'>): string[] {
  const { origin } = new URL(lensApiUrl);
  return [...new Set([origin, origin.replace(/\.lens\.xyz$/, '.lens.dev')])];
}

const refused = (why: string): StemmaError =>
  new StemmaError('signed-out', `${why} Sign in with Lens again; nothing is lost.`);

/** Returns a function that tells who sent a request, from the Lens ID token in its Authorization header. */
export function createIdTokenVerifier(
  network: Network,
  issuers: string[],
): (request: Request) => Promise<SignedInUser> {
  const lensKeys = createRemoteJWKSet(new URL('/.well-known/jwks.json', network.lensApiUrl));
  const keyFor: JWTVerifyGetKey = (header, token) =>
    lensKeys(header, token).catch((cause) => {
      if (cause instanceof errors.JWKSNoMatchingKey) throw cause;
      throw new StemmaError('unreachable', 'Lens is not answering, so your sign-in cannot be checked.', {
        cause,
      });
    });

  return async ({ headers }) => {
    const token = /^Bearer (\S+)$/i.exec(headers.get('authorization') ?? '')?.[1];
    if (!token) throw new StemmaError('signed-out', 'Sign in with Lens first.');
    const { payload, protectedHeader } = await jwtVerify(token, keyFor, {
      algorithms: ['RS256'],
      issuer: issuers.length > 0 ? issuers : defaultIssuers(network),
      requiredClaims: ['exp'],
      clockTolerance: CLOCK_SKEW_SECONDS,
    }).catch((error) => {
      if (error instanceof StemmaError) throw error;
      if (error instanceof errors.JWTExpired) throw refused('Your sign-in has expired.');
      throw error.claim === 'iss'
        ? refused('Your sign-in has an issuer that this site’s STEMMA_LENS_ISSUERS does not name.')
        : refused('Your sign-in is not one that Lens made.');
    });
    const claims = Claims.safeParse(payload).data;
    if (!claims || (protectedHeader.typ ?? 'JWT').toUpperCase() !== 'JWT')
      throw refused('This is not a Lens ID token.');
    // Addresses differ in case, which the library's own check of the audience does not allow for.
    if (![payload.aud].flat().some((app) => String(app).toLowerCase() === network.lensApp.toLowerCase()))
      throw refused('Your sign-in is for another Lens app.');
    const user = { wallet: claims.sub, isSponsored: claims[SPONSORED] === true };
    if (claims[ROLE] === 'ONBOARDING_USER') return user;
    if (claims.act && ['ACCOUNT_OWNER', 'ACCOUNT_MANAGER'].includes(claims[ROLE]))
      return { ...user, account: claims.act.sub };
    throw new StemmaError('not-allowed', 'Only a Lens account, or someone creating one, can do this.');
  };
}
