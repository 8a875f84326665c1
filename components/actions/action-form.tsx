'use client';

import { type ReactNode, useState } from 'react';
import type { WriteOptions } from '@/lib/2-clients/lens/transaction';
import {
  decodeEntries,
  type EncodedParam,
  encodeEntries,
  type Param,
} from '@/lib/4-features/actions/abi-form';
import type { CustomAction, StepForm } from '@/lib/4-features/actions/read';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { focusFirstProblem } from '../ui/form-section';
import { Note } from '../ui/note';
import { EntryField } from './entry-field';

export function ThirdPartyWarning({
  action: { address, description, sourceUrl },
}: {
  action: CustomAction;
}): ReactNode {
  return (
    <>
      {description && (
        <p dir="auto" className="text-sm whitespace-pre-line wrap-anywhere">
          {description}
        </p>
      )}
      <Note>
        <strong>This is third-party code.</strong> Neither Stemma nor Lens has checked it, and its description
        is its maker’s own word. It can take any token that your account has approved it for. Go on only if
        you trust it.
        <span className="mt-2 block text-soft">
          Contract {address}
          {sourceUrl && (
            <>
              {' · '}
              <a href={sourceUrl} target="_blank" rel="noopener noreferrer nofollow" className="link">
                Source
              </a>
            </>
          )}
        </span>
      </Note>
    </>
  );
}

type Props = {
  initial?: EncodedParam[];
  submit: string;
  onSubmit(params: EncodedParam[], options: WriteOptions): Promise<void>;
  onSending(isSending: boolean): void;
};

function Fields({
  params,
  initial = [],
  submit,
  onSubmit,
  onSending,
}: Props & { params: Param[] }): ReactNode {
  const [entries, setEntries] = useState(() => decodeEntries(params, initial));
  const [submitted, setSubmitted] = useState(false);
  const write = useWrite((input: EncodedParam[], options) => {
    onSending(true);
    return onSubmit(input, options).finally(() => onSending(false));
  });
  const { encoded, problems } = encodeEntries(params, entries);
  return (
    <form
      noValidate
      className="space-y-4 wrap-anywhere"
      onSubmit={(event) => {
        event.preventDefault();
        setSubmitted(true);
        if (encoded) write.run(encoded);
        else focusFirstProblem(event.currentTarget);
      }}
    >
      <fieldset disabled={write.pending} className="min-w-0 space-y-4 empty:hidden">
        {params.map(({ name, shape }, index) => (
          <EntryField
            // biome-ignore lint/suspicious/noArrayIndexKey: a stranger's keys may repeat, and the order is fixed.
            key={index}
            name={name}
            shape={shape}
            entry={entries[index] ?? ''}
            path={String(index)}
            problems={submitted ? problems : {}}
            onChange={(entry) => setEntries(entries.with(index, entry))}
          />
        ))}
      </fieldset>
      <WriteStatus waiting={write.waiting} error={write.error} />
      <Button type="submit" variant="primary" className="w-full" busy={write.pending}>
        {submit}
      </Button>
    </form>
  );
}

/** A form made from an action's metadata. */
export function ActionForm({ form, ...props }: Props & { form: StepForm }): ReactNode {
  return 'params' in form ? (
    <Fields params={form.params} {...props} />
  ) : (
    <Note tone="problem">{form.unusable}</Note>
  );
}
