export const OWN_WRITE_COOKIE = 'stemma-wrote';

/** Longer than it takes every cache to learn of a write. */
const SECONDS = 120;

/** Has every server process make this browser's pages afresh for a while, so that it sees what it has just done. */
export function noteOwnWrite(): void {
  if (!('document' in globalThis)) return;
  // Inside a Farcaster client the page is framed by another site, where only a partitioned cookie is kept.
  const reach =
    globalThis.location?.protocol === 'https:' ? 'samesite=none; secure; partitioned' : 'samesite=lax';
  // biome-ignore lint/suspicious/noDocumentCookie: it must be set before the next request, and Cookie Store is not everywhere.
  document.cookie = `${OWN_WRITE_COOKIE}=1; path=/; max-age=${SECONDS}; ${reach}`;
}
