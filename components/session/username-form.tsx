'use client';

import { type ReactNode, useState } from 'react';
import { formatAmount } from '@/lib/1-base/money/amount';
import { hasCode } from '@/lib/1-base/util/errors';
import { sleep } from '@/lib/1-base/util/sleep';
import type { Session } from '@/lib/2-clients/lens/actor';
import {
  explainNameRules,
  fetchNameRules,
  findNameObstacle,
  type NameRules,
  priceOfName,
} from '@/lib/2-clients/lens/namespace';
import { parseUsername } from '@/lib/2-clients/lens/username';
import type { NameOptions } from '@/lib/3-domain/account/claim-name';
import { Button } from '../ui/button';
import { TextField } from '../ui/field';
import { Note } from '../ui/note';
import { useQuery } from '../ui/query';
import { LoadingLines } from '../ui/section';
import { AddFunds } from './add-funds';
import { nameObstacleKey, nameRulesKey } from './query-keys';
import { useActor } from './session-store';
import { useWrite } from './use-write';
import { ErrorNote, WriteStatus } from './write-status';

const TYPING_PAUSE_MS = 250;

type Props = {
  session: Session;
  action: string;
  autoFocus?: boolean;
  onSubmit(name: string, rules: NameRules, options: NameOptions): Promise<void>;
  onExpired?(): void;
  /** Further fields. */
  children?: ReactNode;
};

function Form({
  session,
  rules,
  action,
  autoFocus,
  onSubmit,
  onExpired,
  onFailed,
  children,
}: Props & { rules: NameRules; onFailed(): void }): ReactNode {
  const [typed, setTyped] = useState('');
  const [submitted, setSubmitted] = useState<string>();
  const parsed = parseUsername(typed, rules);
  const name = parsed.ok ? parsed.value : undefined;
  const price = name ? priceOfName(rules, name) : null;

  const claim = useWrite((chosen: string, options) =>
    onSubmit(chosen, rules, { ...options, agreed: price }).catch((error) => {
      onFailed();
      throw error;
    }),
  );
  const check = useQuery({
    queryKey: nameObstacleKey(name),
    enabled: name !== undefined && !claim.pending,
    gcTime: 0,
    async queryFn({ signal }) {
      await sleep(TYPING_PAUSE_MS);
      signal.throwIfAborted();
      return findNameObstacle(session, rules, name ?? '');
    },
  });
  // For someone who is signed in, the error brings its own way to add funds.
  const isSignedIn = useActor() !== null;

  const lostName = hasCode(claim.error, 'username-taken') ? claim.error : null;
  // After our own attempt the name may be taken by us, so then only Lens's answer counts.
  const obstacle =
    submitted === typed && check.data?.code !== 'not-allowed' && check.data?.code !== 'insufficient-funds'
      ? lostName
      : check.data;
  const problem = parsed.ok ? obstacle?.message : (typed || submitted !== undefined) && parsed.message;
  const sentences = explainNameRules(rules);

  return (
    <form
      className="space-y-4"
      onSubmit={(event) => {
        event.preventDefault();
        if (obstacle) return;
        setSubmitted(typed);
        if (name) claim.run(name);
      }}
    >
      {sentences.length > 0 && (
        <Note>{`Names here are in the “${rules.namespace}” namespace. ${sentences.join(' ')}`}</Note>
      )}
      <TextField
        label="Username"
        autoFocus={autoFocus}
        autoCapitalize="none"
        spellCheck={false}
        value={typed}
        onChange={setTyped}
        problem={problem || undefined}
        hint={
          check.data === null
            ? `@${name} is available${price ? ` for ${formatAmount(price.amount, price.asset)}, paid from your wallet` : ''}.`
            : `${rules.shortest} to ${rules.longest} letters, digits, - or _.`
        }
      />
      {(obstacle?.code === 'insufficient-funds' || (hasCode(claim.error, 'no-gas') && !isSignedIn)) && (
        <div className="flex flex-wrap gap-2">
          <AddFunds wallet={session} />
        </div>
      )}
      {children}
      <WriteStatus
        waiting={claim.waiting}
        error={lostName || obstacle ? null : claim.error}
        actions={
          onExpired && hasCode(claim.error, 'signed-out') && <Button onClick={onExpired}>Start again</Button>
        }
      />
      <Button type="submit" variant="primary" className="w-full" busy={claim.pending}>
        {action}
      </Button>
    </form>
  );
}

/** Explains the namespace's rules, and checks a name against them as it is typed. */
export function UsernameForm(props: Props): ReactNode {
  const { data, error, refetch } = useQuery({
    queryKey: nameRulesKey(),
    queryFn: () => fetchNameRules(props.session.network),
  });
  if (data) return <Form {...props} rules={data} onFailed={refetch} />;
  if (error)
    return <ErrorNote error={error} actions={<Button onClick={() => refetch()}>Try again</Button>} />;
  return <LoadingLines label="Loading the rules for names" />;
}
