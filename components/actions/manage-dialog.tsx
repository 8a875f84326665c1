'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { switchAction } from '@/lib/2-clients/lens/custom-actions';
import type { EncodedParam } from '@/lib/4-features/actions/abi-form';
import { approveEditionClaim, isEditionClaim } from '@/lib/4-features/actions/edition-claim';
import { type AttachedAction, type CustomAction, fetchAttachedActions } from '@/lib/4-features/actions/read';
import { attachAction } from '@/lib/4-features/actions/write';
import { ErrorNote } from '../session/write-status';
import { Button } from '../ui/button';
import { useQuery } from '../ui/query';
import { LoadingLines, Section } from '../ui/section';
import { SendDialog } from '../wallet/send-dialog';
import { ActionForm, ThirdPartyWarning } from './action-form';
import { ActionPicker } from './action-picker';
import { actionsKey, isEditionClaimKey } from './query-keys';
import { RevokeApproval } from './revoke-approval';

type Target = { actor: Actor; post: string };
type Task = { step: 'attach' | 'on' | 'off'; action: CustomAction & { config?: EncodedParam[] } };

function TaskForm({
  actor,
  post,
  step,
  action,
  onDone,
  onSending,
}: Target & Task & { onDone(): Promise<void>; onSending(isSending: boolean): void }): ReactNode {
  const { network } = actor;
  const { data: needsApproval } = useQuery({
    queryKey: isEditionClaimKey(action.address),
    queryFn: () => isEditionClaim(network, action.address),
  });
  return (
    <>
      {step !== 'off' && <ThirdPartyWarning action={action} />}
      {step !== 'off' && needsApproval && (
        <p className="text-sm text-soft">
          This is the edition claim that comes with Stemma. Copies come out of your Lens account, so your
          wallet will first be asked to approve it for the whole collection, unless it has already.
        </p>
      )}
      <ActionForm
        form={action.forms[step === 'attach' ? 'configure' : 'setDisabled']}
        submit={step === 'attach' ? 'Attach to this track' : `Switch ${step}`}
        initial={step === 'attach' ? action.config : undefined}
        onSending={onSending}
        onSubmit={async (params, options) => {
          const call = { post, action: action.address, params };
          // Switching on offers the copies again, perhaps after the approval was revoked.
          if (step !== 'off' && (await isEditionClaim(network, action.address)))
            await approveEditionClaim(
              actor,
              step === 'on' ? { ...call, params: action.config ?? [] } : call,
              options,
            );
          if (step === 'attach') await attachAction(actor, call, options);
          else await switchAction(actor, call, step === 'on', options);
          await onDone();
        }}
      />
    </>
  );
}

function Attached({
  actor,
  post,
  actions,
  onTask,
}: Target & { actions: AttachedAction[]; onTask(task: Task): void }): ReactNode {
  if (actions.length === 0) return <p className="text-sm text-soft">None yet.</p>;
  return (
    <ul className="space-y-3">
      {actions.map((action) => {
        const step = action.isOn ? 'off' : 'on';
        return (
          <li key={action.address} className="flex flex-wrap items-center gap-2 text-sm">
            <span className="min-w-0 flex-1 basis-32 font-semibold wrap-anywhere">
              {action.name} {!action.isOn && <span className="font-normal text-soft">(off)</span>}
            </span>
            <div className="flex gap-2">
              <Button aria-label={`Change ${action.name}`} onClick={() => onTask({ step: 'attach', action })}>
                Change
              </Button>
              <Button aria-label={`Switch ${step} ${action.name}`} onClick={() => onTask({ step, action })}>
                Switch {step}
              </Button>
            </div>
            {!action.isOn && (
              <RevokeApproval actor={actor} call={{ post, action: action.address, params: action.config }} />
            )}
          </li>
        );
      })}
    </ul>
  );
}

/** Where the author adds and manages a post's custom actions. */
export function ManageDialog({ actor, post, onClose }: Target & { onClose(): void }): ReactNode {
  const router = useRouter();
  const [task, setTask] = useState<Task>();
  const [isSending, setSending] = useState(false);
  const { data, error, refetch } = useQuery({
    queryKey: actionsKey(post),
    queryFn: () => fetchAttachedActions(actor.network, post),
  });
  async function finish(): Promise<void> {
    await refetch();
    router.refresh();
    setTask(undefined);
  }
  if (task)
    return (
      <SendDialog title={task.action.name} isSending={isSending} onClose={onClose}>
        <TaskForm actor={actor} post={post} {...task} onDone={finish} onSending={setSending} />
        <Button variant="quiet" className="w-full" disabled={isSending} onClick={() => setTask(undefined)}>
          Back
        </Button>
      </SendDialog>
    );
  return (
    <SendDialog
      title="Custom actions"
      description="Contracts that fans can run from this track, here and in other Lens apps."
      onClose={onClose}
    >
      <Section small title="On this track">
        {error && <ErrorNote error={error} actions={<Button onClick={() => refetch()}>Try again</Button>} />}
        {data ? (
          <Attached actor={actor} post={post} actions={data} onTask={setTask} />
        ) : (
          !error && <LoadingLines label="Loading this track’s actions" />
        )}
      </Section>
      <ActionPicker onPick={(action) => setTask({ step: 'attach', action })} />
    </SendDialog>
  );
}
