import 'server-only';
import type { z } from 'zod';
import { profilePath } from '../../2-clients/lens/profile';
import { listPath } from '../../3-domain/list/types';
import { type Counted, searchEverything } from '../catalogue/read/search';
import { withCatalogue } from '../runtime/catalogue';
import type { SearchResponseSchema } from './schemas';
import { presentListed } from './tracks';

/** A genre or tag with its number of tracks, as the API reports it. */
export const toLabel = ({ subject, tracks }: Counted<'genre' | 'tag'>): { name: string; tracks: number } => ({
  name: subject,
  tracks,
});

/** The body of a response from `/api/search`. */
export function searchResponse(
  q: string,
  limit: number,
  origin: string,
): Promise<z.infer<typeof SearchResponseSchema>> {
  return withCatalogue(async (db) => {
    const found = await searchEverything(db, q, limit);
    return {
      tracks: await presentListed(db, found.tracks.items, origin),
      artists: found.artists.map(({ subject: profile, tracks }) => {
        const { address, username, name } = profile;
        return { address, username, name, tracks, url: origin + profilePath(profile) };
      }),
      albums: found.lists.map(({ subject: list, tracks }) => {
        const { id, kind, title, artist, author } = list;
        return { id, kind, title, artist: artist || author.name, tracks, url: origin + listPath(list) };
      }),
      genres: found.genres.map(toLabel),
      tags: found.tags.map(toLabel),
    };
  });
}
