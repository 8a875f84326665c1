import type { z } from 'zod';
import type { associationSchema } from '../../1-base/settings/formats';
import { badSetting, type Env, setting } from '../../1-base/settings/read';

export type FarcasterSettings = {
  association?: z.infer<typeof associationSchema>;
  /** The origins that may frame Mini App pages. */
  clients: string[];
  hubUrl?: string;
  /** The account that casts made here mention, without its @. */
  username?: string;
};

/** Reads the Farcaster settings. Throws, naming the setting, if one is malformed. */
export function readFarcasterSettings(env: Env): FarcasterSettings {
  const signed = setting('STEMMA_FARCASTER_ASSOCIATION', env);
  const ours = URL.parse(setting('STEMMA_PUBLIC_URL', env) ?? '')?.hostname;
  if (signed && ours && ours !== signed.domain)
    throw badSetting(
      `STEMMA_FARCASTER_ASSOCIATION is signed for ${signed.domain}, but STEMMA_PUBLIC_URL is on ${ours}.`,
    );
  return {
    association: signed?.association,
    clients: setting('STEMMA_FARCASTER_CLIENTS', env),
    hubUrl: setting('STEMMA_FARCASTER_HUB_URL', env),
    username: setting('STEMMA_FARCASTER_USERNAME', env),
  };
}
