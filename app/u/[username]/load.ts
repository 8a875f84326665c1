import { notFound } from 'next/navigation';
import { cache } from 'react';
import { fetchProfile, type ProfileWithBio } from '@/lib/lens/accounts';
import { serverNetwork } from '@/lib/server/network';

export const loadProfile = cache(
  async (segment: string): Promise<ProfileWithBio> =>
    (await fetchProfile(serverNetwork(), segment.replace(/^%40/, '@'))) ?? notFound(),
);
