import type { Gateways, Network } from './types';

type Env = Record<string, string | undefined>;

const GATEWAY_SETTINGS: Record<keyof Gateways, string> = {
  ipfs: 'STEMMA_IPFS_GATEWAYS',
  ar: 'STEMMA_ARWEAVE_GATEWAYS',
  lens: 'STEMMA_GROVE_GATEWAYS',
};

/** Undefined unless `text` is an http(s) origin and nothing more. */
export function asOrigin(text: string): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` ? url.origin : undefined;
}

/** The storage settings that browsers see too. */
export function readStorageConfig(
  env: Env,
  problems: string[],
): Pick<Network, 'storage' | 'uploadUrl' | 'gateways'> {
  function origins(scheme: keyof Gateways): string[] {
    const name = GATEWAY_SETTINGS[scheme];
    const found = (env[name]?.split(/[\s,]+/).filter(Boolean) ?? []).flatMap((entry, index) => {
      const origin = asOrigin(entry);
      // Not quoted: a paid gateway's URL often holds its key.
      if (!origin)
        problems.push(
          `${name} takes origins such as https://gateway.example. Entry ${index + 1} is not one.`,
        );
      return origin ?? [];
    });
    return [...new Set(found)];
  }

  const gateways = { ipfs: origins('ipfs'), ar: origins('ar'), lens: origins('lens') };
  const storage = env.STEMMA_STORAGE?.trim() || 'grove';
  if (storage !== 'ipfs') {
    if (storage !== 'grove') problems.push(`STEMMA_STORAGE is "${storage}". Use grove or ipfs.`);
    return { storage: 'grove', gateways };
  }
  if (!env.STEMMA_IPFS_GATEWAYS?.trim() && !isLocal(env))
    problems.push('STEMMA_IPFS_GATEWAYS is not set. With STEMMA_STORAGE=ipfs it must name a gateway.');
  return { storage, uploadUrl: '/api/uploads', gateways };
}

/** The local network brings its own IPFS, whose settings arrive once it has started. */
export const isLocal = (env: Env): boolean => (env.STEMMA_NETWORK?.trim() || 'local') === 'local';
