'use client';

import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { hasCode } from '@/lib/errors';
import { fetchProfile } from '@/lib/lens/accounts';
import type { Actor, Session } from '@/lib/lens/actor';
import { createAccount, usernameTakenMessage } from '@/lib/lens/sign-in';
import { parseUsername } from '@/lib/lens/username';
import { sleep } from '@/lib/sleep';
import { Button } from '../ui/button';
import { TextField } from '../ui/field';
import { useWrite } from './use-write';
import { WriteStatus } from './write-status';

const TYPING_PAUSE_MS = 250;

type Props = { session: Session; onCreated(actor: Actor): void; onExpired(): void };

export function CreateAccountForm({ session, onCreated, onExpired }: Props): ReactNode {
  const [typed, setTyped] = useState('');
  const [name, setName] = useState('');
  const [submitted, setSubmitted] = useState<string>();
  const parsed = parseUsername(typed);
  const username = parsed.ok ? parsed.value : undefined;

  const create = useWrite(async (_, options) =>
    onCreated(await createAccount(session, { username: typed, name }, options)),
  );
  const { data: taken } = useQuery({
    queryKey: ['username-taken', username],
    enabled: username !== undefined && !create.pending,
    gcTime: 0,
    async queryFn({ signal }) {
      await sleep(TYPING_PAUSE_MS);
      signal.throwIfAborted();
      return (await fetchProfile(session.network, username ?? '')) !== null;
    },
  });

  const lostName = hasCode(create.error, 'username-taken');
  // After our own attempt the name may be taken by us, so then only Lens's answer counts.
  const isTaken = submitted === typed ? lostName : taken;
  const problem = parsed.ok
    ? isTaken && usernameTakenMessage(parsed.value)
    : (typed || submitted !== undefined) && parsed.message;

  return (
    <form
      className="space-y-4"
      onSubmit={(event) => {
        event.preventDefault();
        if (isTaken) return;
        setSubmitted(typed);
        if (parsed.ok) create.run();
      }}
    >
      <TextField
        label="Username"
        autoFocus
        autoCapitalize="none"
        spellCheck={false}
        value={typed}
        onChange={setTyped}
        problem={problem || undefined}
        hint={taken === false ? `@${username} is available.` : '5 to 26 letters, digits, - or _.'}
      />
      <TextField label="Display name" hint="Optional." maxLength={100} value={name} onChange={setName} />
      <WriteStatus
        waiting={create.waiting}
        error={lostName ? null : create.error}
        actions={hasCode(create.error, 'signed-out') && <Button onClick={onExpired}>Start again</Button>}
      />
      <Button type="submit" variant="primary" className="w-full" busy={create.pending}>
        Create account
      </Button>
    </form>
  );
}
