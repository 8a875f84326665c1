import { needsOwnIpfs } from '../../1-base/network/storage-config';
import { checkSettings, type Env, namesIn, type SettingName, setting } from '../../1-base/settings/read';
import { SETTING_GROUPS } from '../../1-base/settings/schema';

/** An IPFS node or pinning service. `authorization` is a whole header value. */
export type Service = { url: string; authorization?: string };

/** Where uploads go, and their limits. Holds secrets, so it stays on the server. */
export type IpfsSettings = {
  node: Service;
  pinning?: Service;
  maxFileBytes: number;
  /** For each account, in a UTC day. */
  dailyBytes: number;
  /** Empty for Lens's own. */
  issuers: string[];
};

/**
 * Reads the IPFS settings.
 * Undefined unless IPFS is the back end, and on the local network until that has supplied its node.
 */
export function readIpfsSettings(env: Env): IpfsSettings | undefined {
  const required: SettingName[] = needsOwnIpfs(env) ? ['STEMMA_IPFS_GATEWAYS', 'STEMMA_IPFS_API_URL'] : [];
  const pinning: SettingName[] = ['STEMMA_IPFS_PINNING_URL', 'STEMMA_IPFS_PINNING_TOKEN'];
  if (pinning.some((name) => env[name]?.trim())) required.push(...pinning);
  checkSettings(env, namesIn(SETTING_GROUPS.Storage), required);

  const [nodeUrl, pinningUrl] = [
    setting('STEMMA_IPFS_API_URL', env),
    setting('STEMMA_IPFS_PINNING_URL', env),
  ];
  if (setting('STEMMA_STORAGE', env) !== 'ipfs' || !nodeUrl) return undefined;
  return {
    node: { url: nodeUrl, authorization: setting('STEMMA_IPFS_API_AUTH', env) },
    pinning: pinningUrl
      ? { url: pinningUrl, authorization: `Bearer ${setting('STEMMA_IPFS_PINNING_TOKEN', env)}` }
      : undefined,
    maxFileBytes: setting('STEMMA_IPFS_FILE_MB', env),
    dailyBytes: setting('STEMMA_IPFS_DAILY_MB', env),
    issuers: setting('STEMMA_LENS_ISSUERS', env) ?? [],
  };
}
