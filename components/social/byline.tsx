import type { ReactNode } from 'react';
import { handleOf, type Profile, profilePath } from '@/lib/2-clients/lens/profile';
import { Link } from '../ui/link';

/** A name with its handle, since anyone can take any name. */
export function Byline({ profile }: { profile: Profile }): ReactNode {
  return (
    <Link href={profilePath(profile)} className="min-w-0 truncate py-0.5 text-soft hover:underline">
      {profile.name !== profile.username && (
        <>
          <bdi className="font-semibold text-ink">{profile.name}</bdi>{' '}
        </>
      )}
      <span className={profile.name === profile.username ? 'font-semibold text-ink' : undefined}>
        {handleOf(profile)}
      </span>
    </Link>
  );
}
