import { notFound } from 'next/navigation';
import { cache } from 'react';
import { fetchProfile, type ProfileWithBio } from '@/lib/2-clients/lens/accounts';
import { serverNetwork } from '@/lib/5-server/runtime/network';

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export const loadProfile = cache(
  async (segment: string): Promise<ProfileWithBio> =>
    (await fetchProfile(serverNetwork(), decoded(segment))) ?? notFound(),
);
