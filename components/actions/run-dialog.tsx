'use client';

import { type ReactNode, useState } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { Outcome } from '@/lib/2-clients/wallet/send-once';
import type { AttachedAction } from '@/lib/4-features/actions/read';
import { runAction } from '@/lib/4-features/actions/write';
import { Button } from '../ui/button';
import { Note } from '../ui/note';
import { SendDialog } from '../wallet/send-dialog';
import { ActionForm, ThirdPartyWarning } from './action-form';

type Props = { actor: Actor; post: string; action: AttachedAction; onClose(): void };

/** Asks for a custom action's parameters and runs it. */
export function RunDialog({ actor, post, action, onClose }: Props): ReactNode {
  const [outcome, setOutcome] = useState<Outcome>();
  const [isSending, setSending] = useState(false);
  if (outcome)
    return (
      <SendDialog title={action.name} onClose={onClose}>
        <Note>
          {outcome === 'sent'
            ? 'The action went through.'
            : 'Your earlier try had gone through, so it was not run again.'}
        </Note>
        <Button autoFocus variant="primary" className="w-full" onClick={onClose}>
          Done
        </Button>
      </SendDialog>
    );
  return (
    <SendDialog title={action.name} isSending={isSending} onClose={onClose}>
      <ThirdPartyWarning action={action} />
      {action.settings.length > 0 && (
        <details className="text-sm">
          <summary className="font-semibold">What the artist set</summary>
          <ul className="mt-2 space-y-1 wrap-anywhere">
            {action.settings.map(({ name, value }) => (
              <li key={`${name}${value}`}>
                <span className="text-soft">{name}:</span> {value}
              </li>
            ))}
          </ul>
        </details>
      )}
      <ActionForm
        form={action.forms.execute}
        submit="Run this action"
        onSending={setSending}
        onSubmit={async (params, options) =>
          setOutcome(await runAction(actor, { post, action: action.address, params }, options))
        }
      />
    </SendDialog>
  );
}
