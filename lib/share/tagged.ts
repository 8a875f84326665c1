import { type Profile, profilePath } from '../lens/profile';
import { fetchTagged } from '../list/read';
import { listPath } from '../list/types';
import type { Network } from '../network/types';
import { isRefTag } from '../remix/refs';
import { fetchTracks } from '../track/read';
import { trackPath } from '../track/types';

export const isLinkTag = (tag: string): boolean => /^stemma-[\w-]{1,43}$/.test(tag);

/** The page of an author's oldest track or list with this tag. If it is gone, their profile is the next best. */
export async function pathOfTagged(network: Network, author: Profile, tag: string): Promise<string> {
  const paths = isRefTag(tag)
    ? (await fetchTracks(network, { author: author.address, tags: [tag] })).items.map(trackPath)
    : (await fetchTagged(network, [tag], author.address)).map(listPath);
  return paths.at(-1) ?? profilePath(author);
}
