import type { Network } from '../network/types';

const GATEWAYS: Record<string, string> = { 'ipfs:': 'https://ipfs.io/ipfs/', 'ar:': 'https://arweave.net/' };

/** The address of a file on our Grove, or null for anything else. Servers fetch only these. */
export function groveUrl(network: Network, uri: string): string | null {
  const prefix = ['lens://', `${network.groveUrl}/`].find((candidate) => uri.startsWith(candidate));
  const key = prefix && uri.slice(prefix.length);
  return key && /^[0-9a-f]{64}$/.test(key) ? `${network.groveUrl}/${key}` : null;
}

/** A stranger's URI as an http(s) URL for a browser to load, or null. */
export function playableUrl(network: Network, uri: string | null | undefined): string | null {
  if (!uri || uri.length > 2048) return null;
  const [, scheme = '', rest] = /^([a-z]+:)\/\/(.+)$/.exec(uri) ?? [];
  if (scheme === 'lens:') return groveUrl(network, uri);
  const gateway = GATEWAYS[scheme];
  if (gateway) return gateway + rest;
  return scheme === 'http:' || scheme === 'https:' ? uri : null;
}
