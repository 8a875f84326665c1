'use client';

import { type ReactNode, useState } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { fetchFollowTerms, setFollowTerms, type TypedFollowTerms } from '@/lib/3-domain/account/follow-terms';
import { Loaded } from '../session/loaded';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { followTermsKey } from '../social/query-keys';
import { Button } from '../ui/button';
import { ChoiceField } from '../ui/choice-field';
import { SelectField, TextField } from '../ui/field';
import { useQuery } from '../ui/query';

function Fields({
  coin,
  typed,
  onChange,
}: {
  coin: string;
  typed: TypedFollowTerms;
  onChange(typed: TypedFollowTerms): void;
}): ReactNode {
  const bind = <Key extends keyof TypedFollowTerms>(
    key: Key,
  ): { value: TypedFollowTerms[Key]; onChange(value: TypedFollowTerms[Key]): void } => ({
    value: typed[key],
    onChange: (value) => onChange({ ...typed, [key]: value }),
  });
  return (
    <>
      <ChoiceField
        label="New followers"
        hint="Those who follow you already are not affected."
        options={[
          ['free', 'Anyone'],
          ['paid', 'Pay once'],
          ['token', 'Hold a token'],
        ]}
        {...bind('kind')}
      />
      {typed.kind === 'paid' && (
        <div className="grid gap-4 sm:grid-cols-[12rem_1fr]">
          <TextField
            label="Price to follow"
            inputMode="decimal"
            hint="Lens keeps 1.5%."
            {...bind('amount')}
          />
          <TextField label="Token address" hint={`Leave it empty for ${coin}.`} {...bind('contract')} />
        </div>
      )}
      {typed.kind === 'token' && (
        <div className="grid gap-4 sm:grid-cols-3">
          <TextField
            label="Token address"
            className="sm:col-span-3"
            hint="On Lens Chain. It counts only in a follower’s Lens account."
            {...bind('contract')}
          />
          <SelectField
            label="Kind of token"
            options={[
              ['ERC-721', 'NFT (ERC-721)'],
              ['ERC-1155', 'Edition (ERC-1155)'],
              ['ERC-20', 'Coin (ERC-20)'],
            ]}
            {...bind('standard')}
          />
          <TextField label="At least" inputMode="decimal" {...bind('amount')} />
          {typed.standard === 'ERC-1155' && (
            <TextField label="Token id" inputMode="numeric" {...bind('tokenId')} />
          )}
        </div>
      )}
    </>
  );
}

/** Sets the price or token that following the account requires. */
export function FollowTermsForm({ actor }: { actor: Actor }): ReactNode {
  const { address } = actor.profile;
  const query = useQuery({
    queryKey: followTermsKey(address),
    queryFn: () => fetchFollowTerms(actor, address),
    gcTime: 0,
  });
  const [typed, setTyped] = useState<TypedFollowTerms>();
  const save = useWrite(async (terms: TypedFollowTerms, options) => {
    await setFollowTerms(actor, terms, options);
    await query.refetch();
    setTyped(undefined);
  });
  return (
    <div className="space-y-4">
      <Loaded what="your terms" query={query}>
        {({ summary }) => (
          <p role="status" className="wrap-anywhere">
            {summary}
          </p>
        )}
      </Loaded>
      {typed ? (
        <form
          className="panel space-y-4"
          onSubmit={(event) => {
            event.preventDefault();
            save.run(typed);
          }}
        >
          <Fields coin={actor.network.coin} typed={typed} onChange={setTyped} />
          <WriteStatus {...save} />
          <div className="flex flex-wrap gap-2">
            <Button type="submit" variant="primary" busy={save.pending}>
              Save terms
            </Button>
            <Button variant="quiet" onClick={() => setTyped(undefined)}>
              Cancel
            </Button>
          </div>
        </form>
      ) : (
        <Button disabled={!query.data} onClick={() => setTyped(query.data?.typed)}>
          Change the terms
        </Button>
      )}
    </div>
  );
}
