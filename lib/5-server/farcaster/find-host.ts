import type { Host } from './host';

let greeting: Promise<Host | undefined> | undefined;

/** The Farcaster client that has responded, if one has. */
export let currentHost: Host | undefined;

/**
 * Loads the SDK if the page is in a frame or an app's web view. Another app's web view never answers, so
 * this gives up after a while; a client that answers later still becomes `currentHost`.
 */
export function findHost(chainId: number): Promise<Host | undefined> {
  // The window check also lets the bundler leave the SDK out of the server build.
  if (typeof window !== 'undefined' && (window.parent !== window || 'ReactNativeWebView' in window)) {
    greeting ??= import('./host')
      .then(({ connectToHost }) => {
        const greeted = connectToHost(chainId).then((host) => {
          currentHost = host;
          return host;
        });
        const timeoutMs = window.parent === window ? 3_000 : 10_000;
        return Promise.race([greeted, new Promise<undefined>((resolve) => setTimeout(resolve, timeoutMs))]);
      })
      .catch(() => undefined);
  }
  return Promise.resolve(currentHost ?? greeting);
}
