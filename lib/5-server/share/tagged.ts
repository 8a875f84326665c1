import type { Network } from '../../1-base/network/types';
import { type Profile, profilePath } from '../../2-clients/lens/profile';
import { fetchTagged } from '../../3-domain/list/read';
import { listPath } from '../../3-domain/list/types';
import { fetchTracks } from '../../3-domain/track/read';
import { isRefTag } from '../../3-domain/track/remix-refs';
import { trackPath } from '../../3-domain/track/types';

/** Whether a tag is one that Stemma gives a post so that it can be linked to before it has an id. */
export const isLinkTag = (tag: string): boolean => /^stemma-[\w-]{1,43}$/.test(tag);

/** The page of an author's oldest track or list with this tag. If it is gone, their profile is the next best. */
export async function pathOfTagged(network: Network, author: Profile, tag: string): Promise<string> {
  const paths = isRefTag(tag)
    ? (await fetchTracks(network, { author: author.address, tags: [tag] })).items.map(trackPath)
    : (await fetchTagged(network, [tag], author.address)).map(listPath);
  return paths.at(-1) ?? profilePath(author);
}
