import { type Env, setting } from '../settings/read';
import type { Network } from './types';

/** The storage settings that browsers see too. */
export function readStorageConfig(env: Env): Pick<Network, 'storage' | 'uploadUrl' | 'gateways'> {
  const gateways = {
    ipfs: [...new Set(setting('STEMMA_IPFS_GATEWAYS', env))],
    ar: [...new Set(setting('STEMMA_ARWEAVE_GATEWAYS', env))],
    lens: [...new Set(setting('STEMMA_GROVE_GATEWAYS', env))],
  };
  const storage = setting('STEMMA_STORAGE', env);
  return { storage, ...(storage === 'ipfs' && { uploadUrl: '/api/uploads' }), gateways };
}

/**
 * Whether the operator must supply an IPFS node.
 * The local network brings its own IPFS, whose settings arrive once it has started.
 */
export const needsOwnIpfs = (env: Env): boolean =>
  setting('STEMMA_STORAGE', env) === 'ipfs' && setting('STEMMA_NETWORK', env) !== 'local';
