import { Link2, Rss } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ProfileWithBio } from '@/lib/2-clients/lens/accounts';
import { fetchFollowCounts } from '@/lib/2-clients/lens/follows';
import { handleOf, profilePath } from '@/lib/2-clients/lens/profile';
import { linkLabel } from '@/lib/2-clients/lens/profile-links';
import { feedPath } from '@/lib/4-features/formats/urls';
import { pageRead } from '@/lib/5-server/runtime/page-read';
import { Avatar } from '../ui/artwork';
import { buttonClass } from '../ui/button';
import { LinkedText, OutsideLink } from '../ui/linked-text';
import { ProfileActions } from './profile-actions';
import { type ProfileTab, ProfileTabs } from './profile-tabs';

const readFollowCounts = pageRead(fetchFollowCounts);

/** The top of each of an account's pages. */
export async function ProfileHeader({
  profile,
  tab,
}: {
  profile: ProfileWithBio;
  tab: ProfileTab;
}): Promise<ReactNode> {
  const { bio, bannerUrl, links, ...person } = profile;
  const counts = await readFollowCounts(profile.address).catch(() => null);
  return (
    <header className="space-y-6">
      {bannerUrl && (
        <img
          src={bannerUrl}
          alt=""
          className="aspect-3/1 w-full rounded-2xl bg-well object-cover sm:aspect-4/1"
        />
      )}
      <div className="flex gap-4 max-sm:flex-col sm:gap-8">
        <Avatar
          size="medium"
          profile={profile}
          className={`size-20 text-3xl sm:size-36 sm:text-6xl ${bannerUrl ? '-mt-16 ml-4 ring-4 ring-page sm:ml-8' : ''}`}
        />
        <div className="min-w-0 space-y-3">
          <div>
            <h1 dir="auto" className="heading text-3xl sm:text-5xl">
              {profile.name}
            </h1>
            <p className="mt-1 text-soft wrap-anywhere">{handleOf(profile)}</p>
          </div>
          {bio && <LinkedText text={bio} className="max-w-xl" />}
          {links.length > 0 && (
            <ul aria-label="Links" className="flex flex-wrap gap-x-5 gap-y-2 text-sm">
              {links.map((link) => (
                <li key={link} className="min-w-0 wrap-anywhere">
                  <Link2 size={14} aria-hidden className="mr-1.5 inline text-soft" />
                  <OutsideLink href={link}>{linkLabel(link)}</OutsideLink>
                </li>
              ))}
            </ul>
          )}
          <div className="flex flex-wrap items-center gap-2">
            <ProfileActions profile={person} />
            <a
              href={feedPath(profile)}
              type="application/rss+xml"
              title="Follow in a podcast app"
              className={buttonClass('quiet')}
            >
              <Rss size={16} aria-hidden />
              RSS feed
            </a>
          </div>
        </div>
      </div>
      <ProfileTabs
        account={profile.address}
        path={profilePath(profile)}
        tab={tab}
        counts={counts ?? undefined}
      />
    </header>
  );
}
