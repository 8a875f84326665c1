import { basesOf, PUBLIC_BASES, SCHEMES, type Scheme } from './mirrors';
import type { Network } from './types';

const MAX_URI_LENGTH = 2048;
const PATHS: Record<Scheme, RegExp> = {
  lens: /^[0-9a-f]{64}$/,
  ipfs: /^[a-z\d]{8,120}(\/[^?#\\]*)?$/i,
  ar: /^[\w-]{43}(\/[^?#\\]*)?$/,
};
const CLIMBS = /\/(\.|%2e){2}(\/|$)|%2f|%5c|\p{Cc}/iu;

/** The file that a URI or a known gateway's URL names. Null if it could name anything else on a gateway. */
export function locate(network: Network, uri: string): { scheme: Scheme; path: string } | null {
  if (uri.length > MAX_URI_LENGTH) return null;
  const plain = uri.replace(/^ipfs:\/\/ipfs\//, 'ipfs://');
  for (const scheme of SCHEMES) {
    const prefixes = [`${scheme}://`, ...basesOf(network, scheme, true)];
    const prefix = prefixes.find((candidate) => plain.startsWith(candidate));
    const path = prefix && plain.slice(prefix.length);
    if (path && PATHS[scheme].test(path) && !CLIMBS.test(path.trimEnd())) return { scheme, path };
  }
  return null;
}

/** A gateway's URL as the URI that outlives the gateway. Anything else comes back as it is. */
export function storageUri(network: Network, url: string): string {
  const file = locate(network, url);
  return file ? `${file.scheme}://${file.path}` : url;
}

/** The address of a file on our Grove, or null for anything else. */
export function groveUrl(network: Network, uri: string): string | null {
  const file = locate(network, uri);
  return file?.scheme === 'lens' ? `${network.groveUrl}/${file.path}` : null;
}

/** The address of a file on Grove or on the first gateway configured for its scheme, or null. */
export function storedUrl(network: Network, uri: string): string | null {
  const file = locate(network, uri);
  const base = file && basesOf(network, file.scheme, false)[0];
  return base ? base + file.path : null;
}

/** Where anyone can download a file that a post names by its storage URI. Null for a URL of any other site. */
export const downloadUrl = (network: Network, uri: string): string | null =>
  locate(network, uri) && playableUrl(network, storageUri(network, uri));

/** A stranger's URI as an http(s) URL for a browser to load, or null. */
export function playableUrl(network: Network, uri: string | null | undefined): string | null {
  if (!uri || uri.length > MAX_URI_LENGTH) return null;
  const [, scheme, rest] = /^([a-z]+):\/\/(.+)$/.exec(uri) ?? [];
  if (scheme === 'http' || scheme === 'https') return uri;
  const stored = storedUrl(network, uri);
  if (stored || (scheme !== 'ipfs' && scheme !== 'ar')) return stored;
  return PUBLIC_BASES[scheme] + (locate(network, uri)?.path ?? rest);
}
