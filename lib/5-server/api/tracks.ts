import 'server-only';
import type { z } from 'zod';
import { hasCode } from '../../1-base/util/errors';
import { fetchTracks } from '../../3-domain/track/read';
import type { Track } from '../../3-domain/track/types';
import { royaltyStatusOf } from '../../4-features/remix/lineage';
import type { Database } from '../catalogue/database';
import { browseTracks, type Listed } from '../catalogue/read/browse';
import { badCursor, isCatalogueCursor } from '../catalogue/read/cursor';
import { readSources, tallyTracks } from '../catalogue/read/facts';
import type { TrackQuery } from '../catalogue/read/query';
import { ifCatalogue, withCatalogue } from '../runtime/catalogue';
import { serverNetwork } from '../runtime/network';
import { fetchPublicTracks, type PublicTrack, toPublicTrack } from './public-track';
import type { TrackPageSchema } from './schemas';

/** Catalogue rows as the API reports them, with no call to Lens or the chain. */
export async function presentListed(db: Database, listed: Listed[], origin: string): Promise<PublicTrack[]> {
  const [tallies, sources] = await Promise.all([
    tallyTracks(
      db,
      listed.map(({ track }) => track),
    ),
    readSources(
      db,
      listed.flatMap(({ entry }) => entry?.parents ?? []),
    ),
  ]);
  return listed.map(({ track, entry }) => {
    const read = (entry?.parents ?? []).flatMap((id) => sources.get(id) ?? []);
    const parents = read.map((source) => source.entry);
    const lineage = { entry, parents, standing: royaltyStatusOf(track, entry, parents) };
    const parentIds = read.flatMap(({ trackId }) => trackId ?? []);
    return { ...toPublicTrack(serverNetwork(), origin, track, lineage, parentIds), ...tallies.get(track.id) };
  });
}

/** Tracks as the API reports them, read from Lens and the chain, with the catalogue's counts if it is up. */
export async function presentLive(tracks: Track[], origin: string): Promise<PublicTrack[]> {
  const [items, tallies] = await Promise.all([
    fetchPublicTracks(serverNetwork(), tracks, origin),
    ifCatalogue((db) => tallyTracks(db, tracks)),
  ]);
  return items.map((item) => ({ ...item, ...tallies?.get(item.id) }));
}

/**
 * A page of `/api/tracks`.
 * The plain list is Lens's own, so it has a post the moment that Lens does and outlasts the catalogue.
 */
export async function listTracks(
  query: TrackQuery,
  origin: string,
): Promise<z.infer<typeof TrackPageSchema>> {
  const { cursor, ...filters } = query;
  if (Object.keys(filters).length > 0 || isCatalogueCursor(cursor))
    return withCatalogue(async (db) => {
      const { items, next } = await browseTracks(db, query);
      return { items: await presentListed(db, items, origin), next };
    });
  const { items, next } = await fetchTracks(serverNetwork(), {}, cursor).catch((error) => {
    throw cursor && hasCode(error, 'rejected-by-lens') ? badCursor() : error;
  });
  return { items: await presentLive(items, origin), next };
}
