'use client';

import { type ReactNode, useState } from 'react';
import type { Actor, Session } from '@/lib/2-clients/lens/actor';
import { PROFILE_LIMITS } from '@/lib/2-clients/lens/profile';
import { createAccount } from '@/lib/3-domain/account/sign-in';
import { TextField } from '../ui/field';
import { UsernameForm } from './username-form';

type Props = { session: Session; onCreated(actor: Actor): void; onExpired(): void };

export function CreateAccountForm({ session, onCreated, onExpired }: Props): ReactNode {
  const [name, setName] = useState('');
  return (
    <UsernameForm
      autoFocus
      session={session}
      action="Create account"
      onExpired={onExpired}
      onSubmit={async (username, _, options) =>
        onCreated(await createAccount(session, { username, name }, options))
      }
    >
      <TextField
        label="Display name"
        hint="Optional."
        maxLength={PROFILE_LIMITS.name}
        value={name}
        onChange={setName}
      />
    </UsernameForm>
  );
}
