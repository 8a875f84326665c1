import { type Env, setting } from '../settings/read';
import { StemmaError } from '../util/errors';
import { basesOf } from './mirrors';
import type { Network } from './types';
import { locate, playableUrl } from './uri';

const MAX_REDIRECTS = 3;

export const downloadFailed = (message: string, cause?: unknown): StemmaError =>
  new StemmaError('download-failed', message, { cause });

/** The origins that an operator trusts besides Grove, such as Lens's CDN or an IPFS gateway. */
export const configuredGateways = (env?: Env): string[] => setting('STEMMA_GATEWAYS', env) ?? [];

/** A page may read from anywhere, so only a server keeps to what its operator named. */
const isBrowser = (): boolean => 'location' in globalThis;

/** Everywhere that a stranger's URI may be fetched, best first: its scheme's gateways, and `trusted` origins. */
export function gatewayUrls(network: Network, uri: string, trusted = configuredGateways()): string[] {
  const isTrusted = (url: string): boolean => URL.canParse(url) && trusted.includes(new URL(url).origin);
  const file = locate(network, uri);
  if (!file) return [playableUrl(network, uri) ?? ''].filter(isTrusted);
  const configured = basesOf(network, file.scheme, false);
  return basesOf(network, file.scheme, true)
    .filter((base) => configured.includes(base) || isBrowser() || isTrusted(base))
    .map((base) => base + file.path);
}

/** The first of `gatewayUrls`, or null. */
export const gatewayUrl = (network: Network, uri: string, gateways: string[]): string | null =>
  gatewayUrls(network, uri, gateways)[0] ?? null;

/** The first result that `use` gets from a source. If all fail, the first failure, being the best source's. */
export async function firstThatWorks<Source, Result>(
  sources: Source[],
  use: (source: Source, isLast: boolean) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const failures: unknown[] = [];
  for (const [index, source] of sources.entries()) {
    try {
      return await use(source, index === sources.length - 1);
    } catch (error) {
      if (signal?.aborted) throw error;
      failures.push(error);
    }
  }
  throw failures[0] ?? downloadFailed('This file is not stored on Grove or a configured gateway.');
}

/** Arweave's gateways, and many of IPFS's, give each file a subdomain of its own. */
const isUnder = (url: URL, parent: URL): boolean =>
  url.protocol === parent.protocol && url.host.endsWith(`.${parent.host}`);

/** A successful response from `url`, following redirects only within its origin, its subdomains and `gateways`. */
export async function fetchFromGateway(
  url: string,
  gateways: string[],
  init: RequestInit,
): Promise<Response> {
  const allowed = [new URL(url).origin, ...gateways];
  const ask = (target: string, redirect: RequestRedirect): Promise<Response> =>
    fetch(target, { ...init, redirect, cache: 'no-store' });
  let target = url;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    let response = await ask(target, 'manual');
    // Only a browser hides where a redirect leads, and it has its own rules on what a page may read.
    if (response.type === 'opaqueredirect') response = await ask(target, 'follow');
    if (response.ok) return response;
    await response.body?.cancel();
    const location = response.status < 400 && response.headers.get('location');
    if (!location) throw downloadFailed(`Storage answered ${response.status} for this file.`);
    const next = new URL(location, target);
    if (!allowed.includes(next.origin) && !isUnder(next, new URL(url)))
      throw downloadFailed(`Storage redirected to ${next.origin}, which is not a configured gateway.`);
    target = next.href;
  }
  throw downloadFailed('Storage redirected too many times.');
}
