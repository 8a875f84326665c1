'use client';

import type { ReactNode } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { fetchBlocked } from '@/lib/2-clients/lens/follows';
import { type AccountStatus, fetchAccountStatus, setSignless } from '@/lib/2-clients/lens/managers';
import { PERMISSIONS } from '@/lib/2-clients/lens/permissions';
import { handleOf, type Profile } from '@/lib/2-clients/lens/profile';
import { claimName } from '@/lib/3-domain/account/claim-name';
import { ExportCatalogue } from '../export/export-catalogue';
import { PeopleList } from '../profile/people-list';
import { Loaded } from '../session/loaded';
import { showProfile } from '../session/session-store';
import { useWrite } from '../session/use-write';
import { UsernameForm } from '../session/username-form';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { invalidate } from '../ui/lazy-query';
import { Note } from '../ui/note';
import { useQuery } from '../ui/query';
import { Section } from '../ui/section';
import { blockedKey } from '../viewer/query-keys';
import { setRelation } from '../viewer/toggles';
import { usePendingToggle } from '../viewer/use-viewer';
import { FollowTermsForm } from './follow-terms-form';
import { Managers } from './managers';
import { ProfileEditor } from './profile-editor';
import { accountStatusKey } from './query-keys';

function Signless({ actor, status }: { actor: Actor; status: AccountStatus }): ReactNode {
  const { isSignless, isSponsored, isOwner } = status;
  const change = useWrite(async (wanted: boolean, options) => {
    await setSignless(actor, wanted, options);
    await invalidate(accountStatusKey.all);
  });
  return (
    <div className="space-y-4">
      <p>
        <strong>Signless is {isSignless ? 'on' : 'off'}.</strong>{' '}
        {isSignless
          ? 'Lens signs your follows, comments, reposts and free collects for you. Anything that moves money still opens your wallet.'
          : 'Your wallet asks before every follow, comment, repost and collect.'}
      </p>
      {!isSponsored && (
        <Note>Sponsorship has run out for now, so your wallet signs and pays the gas for each action.</Note>
      )}
      <WriteStatus {...change} />
      {isOwner && (
        <Button busy={change.pending} onClick={() => change.run(!isSignless)}>
          Turn signless {isSignless ? 'off' : 'on'}
        </Button>
      )}
    </div>
  );
}

function UnblockButton({ actor, profile }: { actor: Actor; profile: Profile }): ReactNode {
  return (
    <Button
      busy={usePendingToggle('blocked', profile.address) === false}
      onClick={() => setRelation(actor, 'blocked', profile.address, false)}
    >
      Unblock
    </Button>
  );
}

function Sections({ actor, status }: { actor: Actor; status: AccountStatus }): ReactNode {
  const { isOwner, may } = status;
  const { profile } = actor;
  const hasNameHere = profile.username !== null && !profile.username.includes('/');
  return (
    <div className="space-y-12">
      {!isOwner && (
        <Note>
          You manage {handleOf(profile)}. Its owner allows you to:{' '}
          {PERMISSIONS.flatMap(([key, label]) => (may[key] ? label.toLowerCase() : [])).join('; ')}.
        </Note>
      )}
      {!hasNameHere && isOwner && (
        <Section title="Take a username">
          <UsernameForm
            session={actor}
            action="Take this name"
            onSubmit={async (name, rules, options) =>
              showProfile(await claimName(actor, rules, name, options))
            }
          />
        </Section>
      )}
      {may.profile && (
        <Section title="Profile">
          <ProfileEditor actor={actor} />
        </Section>
      )}
      {may.post && (
        <Section title="Who can follow you">
          <FollowTermsForm actor={actor} />
        </Section>
      )}
      <Section title="Signing">
        <Signless actor={actor} status={status} />
      </Section>
      {isOwner && (
        <Section title="Managers">
          <Managers actor={actor} />
        </Section>
      )}
      <Section title="Export your catalogue">
        <ExportCatalogue actor={actor} />
      </Section>
      <Section title="Blocked accounts">
        <PeopleList
          what="Blocked accounts"
          empty="You have blocked nobody. To unmute someone, use the menu on their page."
          queryKey={blockedKey(profile.address)}
          load={(cursor) => fetchBlocked(actor, cursor)}
          action={(blocked) => <UnblockButton actor={actor} profile={blocked} />}
        />
      </Section>
    </div>
  );
}

export function AccountSettings({ actor }: { actor: Actor }): ReactNode {
  const query = useQuery({
    queryKey: accountStatusKey(actor.profile.address),
    queryFn: () => fetchAccountStatus(actor),
    gcTime: 0,
  });
  return (
    <Loaded what="your settings" query={query}>
      {(status) => <Sections actor={actor} status={status} />}
    </Loaded>
  );
}
