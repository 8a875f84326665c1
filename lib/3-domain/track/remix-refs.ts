import { keccak256, maxUint256, stringToBytes, toHex } from 'viem';
import type { Hash } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';

/** The ref of a new track, which is registered before its post has an id. */
export const refOf = (metadataId: string): Hash => keccak256(stringToBytes(metadataId));

/** The ref of a track that was registered after it was posted. */
export function refOfPost(postId: string): Hash {
  if (/^\d{1,78}$/.test(postId) && BigInt(postId) <= maxUint256) return toHex(BigInt(postId), { size: 32 });
  throw new StemmaError('bad-input', `“${postId}” is not a Lens post id. Use the id in decimal, not a slug.`);
}

/** Lens finds posts by tag and not by metadata id, so this leads from a registry entry back to its post. */
export const refTag = (ref: Hash): string => `stemma-${ref.slice(2, 34)}`;

export const isRefTag = (tag: string): boolean => /^stemma-[0-9a-f]{32}$/.test(tag);
