import type { Hex } from 'viem';
import type { Address } from '../../1-base/network/types';
import { type Env, requireSetting, setting } from '../../1-base/settings/read';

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

/** Reads the gas sponsorship's settings. Undefined where the site has no approving key. */
export function readSponsorSettings(env: Env): SponsorSettings | undefined {
  if (!setting('STEMMA_SPONSORSHIP', env) && !setting('STEMMA_SPONSOR_KEY', env)) return undefined;
  return {
    sponsorship: requireSetting('STEMMA_SPONSORSHIP', env),
    key: requireSetting('STEMMA_SPONSOR_KEY', env),
    maxGas: setting('STEMMA_SPONSOR_MAX_GAS', env),
    daily: {
      user: setting('STEMMA_SPONSOR_USER_DAILY', env),
      site: setting('STEMMA_SPONSOR_SITE_DAILY', env),
    },
  };
}

/** Reads the authorization endpoint's settings. Undefined where the site serves no authorization endpoint. */
export function readAuthorizationSettings(env: Env): AuthorizationSettings | undefined {
  const signingKey = setting('STEMMA_APP_SIGNER_KEY', env);
  if (!signingKey && !setting('STEMMA_AUTHORIZATION_SECRET', env)) return undefined;
  return { secret: requireSetting('STEMMA_AUTHORIZATION_SECRET', env), signingKey };
}
