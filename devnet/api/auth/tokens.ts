import { randomUUID } from 'node:crypto';
import { errors, type JWK, jwtVerify, SignJWT } from 'jose';
import type { SessionRow } from '../../db/schema';

export interface TokenSet {
  __typename: 'AuthenticationTokens';
  accessToken: string;
  idToken: string;
  refreshToken: string;
}

type Kind = 'access' | 'id' | 'refresh';

const ALGORITHM = 'RS256';
const TYPES: Record<Kind, string> = { access: 'at+jwt', id: 'JWT', refresh: 'rt+jwt' };

/** Signs and checks the three tokens. Each has its own `typ`, so none can stand in for another. */
export class Tokens {
  readonly #publicKey: JWK;

  constructor(
    private readonly privateKey: JWK,
    private readonly issuer: string,
    private readonly accessSeconds: number,
  ) {
    const { kty, n, e, kid } = privateKey;
    this.#publicKey = { kty, n, e, kid, alg: ALGORITHM, use: 'sig' };
  }

  get jwks(): { keys: JWK[] } {
    return { keys: [this.#publicKey] };
  }

  async issue(session: SessionRow, isSponsored: boolean): Promise<TokenSet> {
    const sign = (kind: Kind, expiry: Date | string): Promise<string> =>
      new SignJWT({
        sid: session.id,
        act: session.account ? { sub: session.account.toLowerCase() } : undefined,
        'tag:lens.dev,2024:role': session.role,
        'tag:lens.dev,2024:sponsored': isSponsored,
      })
        .setProtectedHeader({ alg: ALGORITHM, kid: this.#publicKey.kid, typ: TYPES[kind] })
        .setIssuer(this.issuer)
        .setSubject(session.signer.toLowerCase())
        .setAudience(session.app.toLowerCase())
        .setJti(randomUUID())
        .setIssuedAt()
        .setExpirationTime(expiry)
        .sign(this.privateKey);
    return {
      __typename: 'AuthenticationTokens',
      accessToken: await sign('access', `${this.accessSeconds}s`),
      idToken: await sign('id', `${this.accessSeconds}s`),
      refreshToken: await sign('refresh', session.expiresAt),
    };
  }

  /** The issuer is not compared: the key proves it, and sessions should survive a change of port. */
  async verify(kind: Kind, token: string): Promise<{ sessionId: string } | { problem: string }> {
    try {
      const { payload } = await jwtVerify(token, this.#publicKey, {
        algorithms: [ALGORITHM],
        typ: TYPES[kind],
      });
      return { sessionId: String(payload.sid) };
    } catch (error) {
      return {
        problem: `The ${kind} token ${error instanceof errors.JWTExpired ? 'has expired' : 'is not valid'}.`,
      };
    }
  }
}
