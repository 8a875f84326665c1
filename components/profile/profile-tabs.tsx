'use client';

import { skipToken } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import { plural } from '@/lib/1-base/text/format';
import type { FollowCounts } from '@/lib/2-clients/lens/follows';
import { recount } from '@/lib/3-domain/social/toggles';
import { useQuery } from '../ui/query';
import { Tabs } from '../ui/tabs';
import { followCountsKey } from '../viewer/query-keys';
import { usePendingToggle, useRelation } from '../viewer/use-viewer';

export type ProfileTab = '' | '/posts' | '/followers' | '/following';

type Props = { account: Address; path: string; tab: ProfileTab; counts: FollowCounts | undefined };

export function ProfileTabs({ account, path, tab, counts: rendered }: Props): ReactNode {
  // Kept as a query so that the viewer's own follow can change it.
  const { data: counts } = useQuery({
    queryKey: followCountsKey(account),
    queryFn: skipToken,
    initialData: rendered,
    gcTime: 0,
  });
  const actual = useRelation(account)?.following ?? false;
  const shown = usePendingToggle('following', account) ?? actual;
  return (
    <Tabs
      label="Profile"
      current={path + tab}
      tabs={[
        [path, 'Music'],
        [`${path}/posts`, 'Posts'],
        [
          `${path}/followers`,
          counts ? plural(recount(counts.followers, actual, shown), 'follower') : 'Followers',
        ],
        [`${path}/following`, counts ? `${counts.following} following` : 'Following'],
      ]}
    />
  );
}
