'use client';

import type { ReactNode } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import type { Page } from '@/lib/1-base/util/page';
import type { FollowSide } from '@/lib/2-clients/lens/follows';
import type { Profile } from '@/lib/2-clients/lens/profile';
import { signInAgain } from '../session/session-store';
import { Byline } from '../social/byline';
import { FollowButton } from '../social/follow-button';
import { loadFollows } from '../social/load';
import { Avatar } from '../ui/artwork';
import { Paged } from '../ui/paged';
import { type PageSource, usePages } from '../ui/use-pages';
import { followsKey } from './query-keys';

const byAddress = ({ address }: Profile): string => address;

type Props = PageSource<Profile> & { what: string; empty: string; action(profile: Profile): ReactNode };

/** A paged list of accounts. */
export function PeopleList({ what, empty, action, ...source }: Props): ReactNode {
  return (
    <Paged onSignIn={signInAgain} endless what={what} empty={empty} pages={usePages(source, byAddress)}>
      {(people) => (
        <ul aria-label={what} className="max-w-3xl divide-y divide-line">
          {people.map((profile) => (
            <li key={profile.address} className="flex min-h-16 items-center gap-3 py-3">
              <Avatar profile={profile} className="size-10" />
              <Byline profile={profile} />
              <span className="ml-auto shrink-0">{action(profile)}</span>
            </li>
          ))}
        </ul>
      )}
    </Paged>
  );
}

/** An account's followers, or those that it follows. */
export function FollowList({
  of,
  side,
  first,
}: {
  of: Address;
  side: FollowSide;
  first: Page<Profile> | null;
}): ReactNode {
  return (
    <PeopleList
      what={side === 'followers' ? 'Followers' : 'Accounts followed'}
      empty={side === 'followers' ? 'No followers yet.' : 'Not following anyone yet.'}
      queryKey={followsKey(side, of)}
      first={first}
      load={(cursor) => loadFollows(of, side, cursor)}
      action={({ address }) => <FollowButton account={address} />}
    />
  );
}
