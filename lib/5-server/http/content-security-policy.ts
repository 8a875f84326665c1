import type { Network } from '../../1-base/network/types';

const WALLETCONNECT_FRAMES = ['https://verify.walletconnect.com', 'https://verify.walletconnect.org'];

/** The pages that a Farcaster client opens as a Mini App. */
const MINI_APP = /^\/(track\/[^/]+)?$/;
const EMBED = /^\/embed\/[^/]+$/;

export type PolicyInputs = { network: Network; farcasterClients: string[]; isDevelopment: boolean };

/** A service on plain HTTP has to be named. On the local network that is any loopback port, as other apps' posts may use. */
function plainOrigins(network: Network): string[] {
  const named = JSON.stringify(network).match(/http:\/\/[\w.[\]:-]+/g) ?? [];
  return [
    ...new Set([...named, ...(network.name === 'local' ? ['http://127.0.0.1:*', 'http://localhost:*'] : [])]),
  ];
}

/**
 * A page's Content-Security-Policy header.
 * Only scripts that carry this response's nonce run, and those that they load. Pictures, audio and requests may
 * go to any HTTPS host, because a Lens post may keep its files anywhere and name any keyholder.
 */
export function contentSecurityPolicy(
  path: string,
  nonce: string,
  { network, farcasterClients, isDevelopment }: PolicyInputs,
): string {
  const anyHost = ["'self'", 'https:', 'blob:', 'data:', ...plainOrigins(network)];
  const hasWalletConnect = Boolean(network.walletConnectProjectId);
  const directives = {
    'default-src': ["'none'"],
    'script-src': [
      `'nonce-${nonce}'`,
      "'strict-dynamic'",
      "'wasm-unsafe-eval'",
      ...(isDevelopment ? ["'unsafe-eval'"] : []),
    ],
    // React writes style attributes, and RainbowKit and Radix write style elements.
    'style-src': ["'self'", "'unsafe-inline'"],
    'font-src': ["'self'", 'data:'],
    'img-src': anyHost,
    'media-src': anyHost,
    'connect-src': [...anyHost, ...(hasWalletConnect ? ['wss:'] : [])],
    'worker-src': ["'self'", 'blob:'],
    'frame-src': ["'self'", ...(hasWalletConnect ? WALLETCONNECT_FRAMES : [])],
    'object-src': ["'none'"],
    'base-uri': ["'none'"],
    'form-action': ["'self'"],
    'frame-ancestors': EMBED.test(path)
      ? ['*']
      : ["'self'", ...(MINI_APP.test(path) ? farcasterClients : [])],
  };
  return Object.entries(directives)
    .map(([name, sources]) => `${name} ${sources.join(' ')}`)
    .join('; ');
}
