'use client';

import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { sameAddress } from '@/lib/1-base/network/address';
import { fetchProfile } from '@/lib/2-clients/lens/accounts';
import { handleOf } from '@/lib/2-clients/lens/profile';
import type { TermsFields } from '@/lib/4-features/publish/terms-fields';
import { useActor } from '../session/session-store';
import { Button, IconButton } from '../ui/button';
import { TextField } from '../ui/field';
import type { FormSection } from '../ui/form-section';
import { useNetwork } from '../ui/network-context';
import { useMutation } from '../ui/query';

export function CollaboratorsField({
  fields: { collaborators },
  problems,
  onChange,
}: FormSection<TermsFields>): ReactNode {
  const network = useNetwork();
  const self = useActor()?.profile.address;
  const [typed, setTyped] = useState('');
  const find = useMutation({
    async mutationFn() {
      const profile = await fetchProfile(network, typed.trim());
      if (!profile)
        throw new Error(typed.trim() ? `No Lens account is called “${typed.trim()}”.` : 'Type a username.');
      if (sameAddress(profile.address, self))
        throw new Error('That is you. You keep whatever the others leave.');
      if (collaborators.some(({ address }) => address === profile.address))
        throw new Error(`${handleOf(profile)} is in the split already.`);
      return profile;
    },
  });
  const add = (): void =>
    find.mutate(undefined, {
      onSuccess(profile) {
        onChange({
          collaborators: [
            ...collaborators,
            { address: profile.address, handle: handleOf(profile), share: '' },
          ],
        });
        setTyped('');
      },
    });
  return (
    <div className="space-y-2 text-sm">
      <div className="flex items-start gap-2">
        <TextField
          label="Split income with"
          className="flex-1"
          placeholder="@username"
          autoCapitalize="none"
          hint="You keep whatever they leave."
          problem={find.error?.message}
          value={typed}
          onKeyDown={({ key }) => key === 'Enter' && add()}
          onChange={(text) => {
            find.reset();
            setTyped(text);
          }}
        />
        <Button className="mt-6.5" aria-label="Add collaborator" busy={find.isPending} onClick={add}>
          Add
        </Button>
      </div>
      {collaborators.map((person, index) => (
        <div key={person.address} className="flex items-center gap-2">
          <span className="min-w-0 flex-1 truncate font-medium">{person.handle}</span>
          <input
            className="input max-w-20 text-right"
            inputMode="decimal"
            aria-label={`Share for ${person.handle} (%)`}
            aria-invalid={Boolean(problems.collaborators)}
            value={person.share}
            onChange={({ target }) =>
              onChange({ collaborators: collaborators.with(index, { ...person, share: target.value }) })
            }
          />
          %
          <IconButton
            icon={X}
            label={`Remove ${person.handle}`}
            onClick={() => onChange({ collaborators: collaborators.toSpliced(index, 1) })}
          />
        </div>
      ))}
      {problems.collaborators && <p className="text-accent">{problems.collaborators}</p>}
    </div>
  );
}
