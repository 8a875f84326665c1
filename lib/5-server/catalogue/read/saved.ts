import { and, arrayContains, eq, inArray } from 'drizzle-orm';
import { sameAddress } from '../../../1-base/network/address';
import type { Address } from '../../../1-base/network/types';
import type { ProfileWithBio } from '../../../2-clients/lens/accounts';
import type { Profile } from '../../../2-clients/lens/profile';
import { normaliseUsername } from '../../../2-clients/lens/username';
import type { TrackList } from '../../../3-domain/list/types';
import type { Track } from '../../../3-domain/track/types';
import type { Database } from '../database';
import { subjects, tracks } from '../schema';
import { wholeName } from '../text/terms';
import { ofType } from '../write/subjects';

// What pages show while Lens is not answering.

/** In the order of `ids`. */
export async function readSavedTracks(db: Database, ids: string[]): Promise<Track[]> {
  const rows = await db.select({ track: tracks.track }).from(tracks).where(inArray(tracks.id, ids));
  return ids.flatMap((id) => rows.find(({ track }) => track.id === id)?.track ?? []);
}

export async function readSavedList(db: Database, id: string): Promise<TrackList | undefined> {
  const [row] = await db
    .select()
    .from(subjects)
    .where(and(eq(subjects.type, 'list'), eq(subjects.key, id)));
  return row?.subject as TrackList | undefined;
}

/** An artist by address or username. The catalogue keeps no bio, banner or links. */
export async function readSavedProfile(db: Database, name: string): Promise<ProfileWithBio | undefined> {
  const username = normaliseUsername(name);
  const named = /^0x[0-9a-f]{40}$/i.test(name)
    ? eq(subjects.key, name.toLowerCase())
    : arrayContains(subjects.terms, [ofType('artist', wholeName(username))]);
  const rows = await db
    .select()
    .from(subjects)
    .where(and(eq(subjects.type, 'artist'), named))
    .limit(100);
  const profile = rows
    .map(({ subject }) => subject as Profile)
    .find((each) => each.username === username || sameAddress(each.address, name as Address));
  return profile && { ...profile, bio: '', bannerUrl: null, links: [] };
}
