import { randomBytes, randomUUID } from 'node:crypto';
import { createSiweMessage } from 'viem/siwe';
import { CHAIN_ID } from '../../chain/addresses';
import { ExpiringMap } from '../../system/expiring-map';
import type { Identity } from './sessions';

export interface Challenge {
  id: string;
  text: string;
  identity: Identity;
}

/** Sign-In with Ethereum messages that are waiting for a signature. */
export class Challenges {
  readonly #open: ExpiringMap<Challenge>;

  constructor(lifetimeSeconds: number) {
    this.#open = new ExpiringMap(lifetimeSeconds * 1000);
  }

  create(identity: Identity): Challenge {
    const { host, origin } = new URL(identity.origin);
    const text = createSiweMessage({
      domain: host,
      uri: origin,
      address: identity.signer,
      statement: `Sign in with Lens${identity.account ? ` as ${identity.account}` : ''}.`,
      version: '1',
      chainId: CHAIN_ID,
      nonce: randomBytes(16).toString('hex'),
      expirationTime: new Date(Date.now() + this.#open.lifetimeMs),
    });
    const challenge = { id: randomUUID(), text, identity };
    this.#open.set(challenge.id, challenge);
    return challenge;
  }

  /** A challenge can be taken once, so a signature cannot be replayed. */
  take(id: string): Challenge | undefined {
    const challenge = this.#open.get(id);
    this.#open.delete(id);
    return challenge;
  }
}
