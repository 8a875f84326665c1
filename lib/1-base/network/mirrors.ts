import type { Gateways, Network } from './types';

// Every page loads this file, so it stays small.

export type Scheme = keyof Gateways;

export const SCHEMES: Scheme[] = ['lens', 'ipfs', 'ar'];

/** Public gateways. A browser's last resort. A server goes there only if the operator names them. */
export const PUBLIC_BASES = { ipfs: 'https://ipfs.io/ipfs/', ar: 'https://arweave.net/' };

/** The gateway URL prefixes that may stand for `scheme://`, best first. */
export function basesOf(network: Network, scheme: Scheme, withPublic: boolean): string[] {
  const configured = (network.gateways?.[scheme] ?? []).map(
    (origin) => origin + (scheme === 'ipfs' ? '/ipfs/' : '/'),
  );
  if (scheme === 'lens') configured.unshift(`${network.groveUrl}/`);
  else if (withPublic) configured.push(PUBLIC_BASES[scheme]);
  return [...new Set(configured)];
}

export const THUMBNAIL_SIZES = ['small', 'medium', 'large'] as const;
export type ThumbnailSize = (typeof THUMBNAIL_SIZES)[number];

/** The URL of a picture's thumbnail on this site. Undefined for one that the server would not fetch. */
export function thumbnailUrl(network: Network, url: string, size: ThumbnailSize): string | undefined {
  for (const scheme of SCHEMES) {
    const base = basesOf(network, scheme, false).find((candidate) => url.startsWith(candidate));
    if (base)
      return `/api/thumbnail?${new URLSearchParams({ size, uri: `${scheme}://${url.slice(base.length)}` })}`;
  }
}

let pageBases: string[][] = [];

/** `url`, then the same file on each later gateway of the page's network. */
export function mirrorsOf(url: string): string[] {
  for (const bases of pageBases) {
    const index = bases.findIndex((base) => url.startsWith(base));
    if (index >= 0) return bases.slice(index).map((base) => base + url.slice(bases[index]?.length));
  }
  return [url];
}

function tryNextMirror(target: EventTarget | null): void {
  if (!(target instanceof HTMLImageElement)) return;
  if (target.srcset) {
    target.removeAttribute('srcset');
    return;
  }
  const [, next] = mirrorsOf(target.src);
  if (next) target.src = next;
}

/** Tells the page its gateways, and moves each picture that fails on to its next source. Returns `detach`. */
export function attachMirrors(network: Network): () => void {
  pageBases = SCHEMES.map((scheme) => basesOf(network, scheme, true));
  // Pictures in the server's HTML can fail before any script runs.
  for (const image of document.images) if (image.complete && !image.naturalWidth) tryNextMirror(image);
  const onError = ({ target }: Event): void => tryNextMirror(target);
  document.addEventListener('error', onError, true);
  return () => document.removeEventListener('error', onError, true);
}
