import type { Network } from '../../1-base/network/types';
import { groveUrl, playableUrl, storedUrl } from '../../1-base/network/uri';

/**
 * Where to load a file from. Files on Grove and Stemma's own come straight from storage, byte for byte; the rest
 * from Lens's snapshot. Never store the result: metadata takes the original URI.
 */
export const mediaUrl = (
  network: Network,
  original: string | null | undefined,
  snapshot: string | null | undefined,
  isOurs = false,
): string | null =>
  (original && (isOurs ? storedUrl : groveUrl)(network, original)) || playableUrl(network, snapshot);
