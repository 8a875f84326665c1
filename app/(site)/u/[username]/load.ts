import { notFound } from 'next/navigation';
import { cache } from 'react';
import { fetchProfile, type ProfileWithBio } from '@/lib/2-clients/lens/accounts';
import { readSavedProfile } from '@/lib/5-server/catalogue/read/saved';
import { orSavedCopy, pageRead, type Sourced } from '@/lib/5-server/runtime/page-read';

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

const readProfile = pageRead(fetchProfile);

/** A page's profile, from Lens or else from the catalogue. */
export const loadSourcedProfile = cache(async (segment: string): Promise<Sourced<ProfileWithBio>> => {
  const name = decoded(segment);
  const { value, isSavedCopy } = await orSavedCopy(readProfile(name), (db) => readSavedProfile(db, name));
  return { value: value ?? notFound(), isSavedCopy };
});

export const loadProfile = async (segment: string): Promise<ProfileWithBio> =>
  (await loadSourcedProfile(segment)).value;
