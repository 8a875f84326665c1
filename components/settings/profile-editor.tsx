'use client';

import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { fetchProfile, type ProfileWithBio } from '@/lib/2-clients/lens/accounts';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { profilePath } from '@/lib/2-clients/lens/profile';
import { MAX_LINKS } from '@/lib/2-clients/lens/profile-links';
import { editProfile } from '@/lib/3-domain/account/edit-profile';
import { type ProfileChanges, profileProblems } from '@/lib/3-domain/account/profile-form';
import { Loaded } from '../session/loaded';
import { showProfile } from '../session/session-store';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { TextField } from '../ui/field';
import { Link } from '../ui/link';
import { Note } from '../ui/note';
import { useQuery } from '../ui/query';
import { PictureField } from './picture-field';
import { profileKey } from './query-keys';

function Form({ actor, saved }: { actor: Actor; saved: ProfileWithBio }): ReactNode {
  const { name, bio, links } = saved;
  const [form, setForm] = useState<ProfileChanges>({
    name: name === saved.username ? '' : name,
    bio,
    links: links.length > 0 ? links : [''],
  });
  const [tried, setTried] = useState(false);
  const [lastSaved, setLastSaved] = useState<ProfileChanges>();
  const change = (changes: Partial<ProfileChanges>): void => setForm((before) => ({ ...before, ...changes }));
  const problems = profileProblems(form);
  const save = useWrite(async (_, options) => {
    await editProfile(actor, form, options);
    setLastSaved(form);
    showProfile((await fetchProfile(actor.network, saved.address).catch(() => null)) ?? actor.profile);
  });

  return (
    <form
      className="space-y-5"
      onSubmit={(event) => {
        event.preventDefault();
        setTried(true);
        save.run();
      }}
    >
      <div className="flex flex-wrap gap-x-10 gap-y-5">
        <PictureField
          shape="picture"
          savedUrl={saved.pictureUrl}
          value={form.picture}
          onChange={(picture) => change({ picture })}
        />
        <PictureField
          shape="banner"
          savedUrl={saved.bannerUrl}
          value={form.banner}
          onChange={(banner) => change({ banner })}
        />
      </div>
      <TextField
        label="Display name"
        value={form.name}
        problem={problems.name}
        onChange={(typed) => change({ name: typed })}
      />
      <TextField
        label="Bio"
        rows={4}
        value={form.bio}
        problem={problems.bio}
        onChange={(typed) => change({ bio: typed })}
      />
      {form.links.map((link, index) => (
        <TextField
          // biome-ignore lint/suspicious/noArrayIndexKey: the fields are only ever added to, at the end.
          key={index}
          label={`Link ${index + 1}`}
          inputMode="url"
          value={link}
          problem={tried ? problems[`link${index}`] : undefined}
          onChange={(typed) => change({ links: form.links.with(index, typed) })}
        />
      ))}
      <WriteStatus {...save} />
      {lastSaved === form && (
        <Note>
          Your profile is saved.{' '}
          <Link href={profilePath(saved)} className="link">
            See your page
          </Link>
        </Note>
      )}
      <div className="flex flex-wrap gap-2">
        <Button type="submit" variant="primary" busy={save.pending}>
          Save profile
        </Button>
        {form.links.length < MAX_LINKS && (
          <Button variant="quiet" icon={Plus} onClick={() => change({ links: [...form.links, ''] })}>
            Add a link
          </Button>
        )}
      </div>
    </form>
  );
}

export function ProfileEditor({ actor }: { actor: Actor }): ReactNode {
  const { address } = actor.profile;
  const query = useQuery({
    queryKey: profileKey(address),
    queryFn: () => fetchProfile(actor.network, address),
    gcTime: 0,
  });
  return (
    <Loaded what="your profile" query={query}>
      {(saved) => saved && <Form actor={actor} saved={saved} />}
    </Loaded>
  );
}
