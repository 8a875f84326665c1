'use client';

import { type ReactNode, useState } from 'react';
import { shortAddress } from '@/lib/1-base/text/format';
import { type CustomAction, fetchKnownActions } from '@/lib/4-features/actions/read';
import { findAction } from '@/lib/4-features/actions/write';
import { ErrorNote } from '../session/write-status';
import { Button } from '../ui/button';
import { TextField } from '../ui/field';
import { useNetwork } from '../ui/network-context';
import { useMutation, useQuery } from '../ui/query';
import { LoadingLines, Section } from '../ui/section';
import { knownActionsKey } from './query-keys';

type Props = { onPick(action: CustomAction): void };

function KnownActions({ onPick }: Props): ReactNode {
  const network = useNetwork();
  const { data, error, refetch } = useQuery({
    queryKey: knownActionsKey(),
    queryFn: () => fetchKnownActions(network),
  });
  if (error)
    return <ErrorNote error={error} actions={<Button onClick={() => refetch()}>Try again</Button>} />;
  if (!data) return <LoadingLines label="Loading actions" />;
  const usable = data.filter(({ forms }) => 'params' in forms.configure);
  if (usable.length === 0)
    return <p className="text-sm text-soft">Nobody has published an action on this network yet.</p>;
  return (
    <ul className="max-h-60 divide-y divide-line overflow-y-auto rounded-xl border border-line">
      {usable.map((action) => (
        <li key={action.address}>
          <button
            type="button"
            className="flex w-full gap-3 p-3 text-left text-sm -outline-offset-2 hover:bg-well"
            onClick={() => onPick(action)}
          >
            <span className="min-w-0 flex-1 truncate font-semibold">{action.name}</span>
            <span className="text-soft">{shortAddress(action.address)}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}

/** Chooses a custom action to add: a known one, or any by its address. */
export function ActionPicker({ onPick }: Props): ReactNode {
  const network = useNetwork();
  const [typed, setTyped] = useState('');
  const find = useMutation({ mutationFn: () => findAction(network, typed) });
  return (
    <Section small title="Add an action">
      <KnownActions onPick={onPick} />
      <form
        className="mt-4 flex items-start gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          find.mutate(undefined, { onSuccess: onPick });
        }}
      >
        <TextField
          label="Action address"
          className="flex-1"
          placeholder="0x…"
          spellCheck={false}
          problem={find.error?.message}
          value={typed}
          onChange={(text) => {
            find.reset();
            setTyped(text);
          }}
        />
        <Button type="submit" className="mt-6.5" busy={find.isPending}>
          Find
        </Button>
      </form>
    </Section>
  );
}
