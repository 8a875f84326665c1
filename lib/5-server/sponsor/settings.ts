import { type Hex, parseEther } from 'viem';
import type { Address } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';

type Env = Record<string, string | undefined>;

/** What pays for transactions outside Lens's API. Holds a secret, so it stays on the server. */
export type SponsorSettings = {
  sponsorship: Address;
  key: Hex;
  /** For one transaction. */
  maxGas: bigint;
  /** Wei in a UTC day, for each account or wallet and for everyone together. */
  daily: { user: bigint; site: bigint };
};

/** What Lens is told at each sign-in. Holds secrets, so it stays on the server. */
export type AuthorizationSettings = { secret: string; signingKey?: Hex };

const read = (env: Env, name: string): string | undefined => env[name]?.trim() || undefined;

const refuse = (message: string): never => {
  throw new StemmaError('bad-setting', message);
};

/** A private key. No message quotes it. */
export function readKey(env: Env, name: string, use: string): Hex {
  const text = read(env, name);
  const [, digits] = /^(?:0x)?([0-9a-f]{64})$/i.exec(text ?? '') ?? [];
  if (digits) return `0x${digits}`;
  return refuse(
    `${name} ${text ? 'is malformed' : 'is not set'}. It must be the private key (64 hex digits) ${use}.`,
  );
}

/** An amount of the coin, in wei. */
export function parseCoins(name: string, text: string): bigint {
  if (/^\d{1,9}(\.\d{1,18})?$/.test(text)) return parseEther(text);
  return refuse(`${name} is "${text}". It must be an amount of the coin, such as 0.5.`);
}

/** Undefined where the site has no approving key. */
export function readSponsorSettings(env: Env): SponsorSettings | undefined {
  const maxGas = read(env, 'STEMMA_SPONSOR_MAX_GAS') ?? '60000000';
  if (!/^[1-9]\d{0,11}$/.test(maxGas))
    refuse(`STEMMA_SPONSOR_MAX_GAS is "${maxGas}". It must be a whole number of gas, from 1.`);
  const coins = (name: string, fallback: string): bigint => parseCoins(name, read(env, name) ?? fallback);
  const daily = {
    user: coins('STEMMA_SPONSOR_USER_DAILY', '1'),
    site: coins('STEMMA_SPONSOR_SITE_DAILY', '25'),
  };

  const sponsorship = read(env, 'STEMMA_SPONSORSHIP');
  if (!sponsorship && !read(env, 'STEMMA_SPONSOR_KEY')) return undefined;
  if (!/^0x[0-9a-f]{40}$/i.test(sponsorship ?? ''))
    refuse(
      `STEMMA_SPONSORSHIP ${sponsorship ? 'is malformed' : 'is not set'}. It must be the address of the Lens sponsorship that STEMMA_SPONSOR_KEY signs for.`,
    );
  const key = readKey(env, 'STEMMA_SPONSOR_KEY', 'of a signer of STEMMA_SPONSORSHIP');
  return { sponsorship: sponsorship as Address, key, maxGas: BigInt(maxGas), daily };
}

/** Undefined where the site serves no authorization endpoint. */
export function readAuthorizationSettings(env: Env): AuthorizationSettings | undefined {
  const secret = read(env, 'STEMMA_AUTHORIZATION_SECRET');
  const hasSigner = read(env, 'STEMMA_APP_SIGNER_KEY');
  if (!secret && !hasSigner) return undefined;
  if (!secret || !/^[\w.~+/=-]{64,4096}$/.test(secret))
    return refuse(
      `STEMMA_AUTHORIZATION_SECRET ${secret ? 'is malformed' : 'is not set'}. Lens asks for 64 to 4,096 letters, digits or - _ . ~ + / =.`,
    );
  const signingKey = hasSigner
    ? readKey(env, 'STEMMA_APP_SIGNER_KEY', 'of a signer of your Lens app')
    : undefined;
  return { secret, signingKey };
}
