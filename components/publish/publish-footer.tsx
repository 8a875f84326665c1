'use client';

import { clsx } from 'clsx';
import { Check, Circle } from 'lucide-react';
import { type ReactNode, use, useState } from 'react';
import { useStore } from 'zustand';
import { hasCode } from '@/lib/1-base/util/errors';
import { discardDraft, draftStore } from '@/lib/4-features/publish/draft-store';
import type { GatePlan } from '@/lib/4-features/publish/encrypt';
import { NoGasToPost } from '@/lib/4-features/publish/gas-check';
import type { Stage, Status } from '@/lib/4-features/publish/publish';
import { ErrorNote, WAITING_TEXT } from '../session/write-status';
import { Button, Spinner } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { NetworkContext } from '../ui/network-context';
import { Note } from '../ui/note';
import { ProgressBar } from '../ui/progress-bar';
import { resetPublishing, startPublishing, usePublishing } from './use-publishing';

const STAGES: [Stage, string][] = [
  ['prepare', 'Prepare'],
  ['upload', 'Upload'],
  ['commit', 'Commit on chain'],
  ['post', 'Post to Lens'],
  ['indexed', 'Go live'],
];

const SAVED_TEXT = {
  saved: 'Draft saved in this browser.',
  saving: 'Saving the draft…',
  failed: 'This browser has no room to save the draft, so keep this tab open.',
};

function Stages({ status, commitLater }: { status: Status; commitLater?: boolean }): ReactNode {
  const stages = STAGES.filter(([stage]) => stage !== 'commit' || !commitLater);
  const reached = stages.findIndex(([stage]) => stage === status.stage);
  return (
    <div className="panel space-y-3">
      <ol aria-label="Publishing steps" className="flex flex-wrap gap-x-5 gap-y-2 text-sm">
        {stages.map(([stage, name], index) => (
          <li
            key={stage}
            aria-current={index === reached ? 'step' : undefined}
            className={clsx('flex items-center gap-1.5', index === reached ? 'font-semibold' : 'text-soft')}
          >
            {index < reached ? (
              <Check size={16} aria-hidden className="text-accent" />
            ) : index === reached ? (
              <Spinner />
            ) : (
              <Circle size={14} aria-hidden />
            )}
            {name}
          </li>
        ))}
      </ol>
      {status.fraction !== undefined && (
        <ProgressBar label="Progress of this step" fraction={status.fraction} />
      )}
      <p role="status" className="text-sm empty:hidden">
        {status.waiting && WAITING_TEXT[status.waiting]}
      </p>
    </div>
  );
}

function Discard({ isFrozen }: { isFrozen: boolean }): ReactNode {
  const [asking, setAsking] = useState(false);
  const description = isFrozen
    ? 'Part of it may already be live: look at your page before publishing the same files again.'
    : 'What you typed is forgotten. The files on your device are not touched.';
  return (
    <>
      <Button variant="quiet" onClick={() => setAsking(true)}>
        Discard draft
      </Button>
      {asking && (
        <Dialog title="Discard this draft?" description={description} onClose={() => setAsking(false)}>
          <div className="flex gap-2">
            <Button onClick={() => setAsking(false)}>Keep it</Button>
            <Button
              variant="primary"
              onClick={() => {
                discardDraft();
                resetPublishing();
              }}
            >
              Discard
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}

export function PublishFooter({
  isFrozen,
  begun,
  empty,
  gate,
}: {
  isFrozen: boolean;
  begun: boolean;
  empty: boolean;
  gate?: GatePlan;
}): ReactNode {
  const { status, error, commitLater } = usePublishing();
  const saved = useStore(draftStore, (state) => state.saved);
  const network = use(NetworkContext);
  const noGas = hasCode(error, 'no-gas') && !(error instanceof NoGasToPost) && !commitLater && !isFrozen;
  return (
    <div className="space-y-4">
      {status && <Stages status={status} commitLater={commitLater} />}
      {Boolean(error) && (
        <ErrorNote
          error={error}
          actions={noGas && <Button onClick={() => startPublishing(true)}>Publish now, commit later</Button>}
        />
      )}
      {begun && !status && !error && (
        <Note>
          Publishing was interrupted. Press Publish to carry on from where it stopped; nothing is sent twice.
        </Note>
      )}
      <div className="flex flex-wrap items-center gap-3">
        <Button
          type="submit"
          variant="primary"
          className="min-h-12 px-10 text-base"
          disabled={empty}
          busy={Boolean(status)}
        >
          {status ? 'Publishing…' : 'Publish'}
        </Button>
        {!status && <Discard isFrozen={isFrozen} />}
        <p className={clsx('text-sm', saved === 'failed' ? 'text-accent' : 'text-soft')}>
          {SAVED_TEXT[saved]}
        </p>
      </div>
      <p className="text-sm text-soft">
        {gate
          ? `Publishing is lasting. ${gate.listen ? 'The audio' : 'Anyone can stream the audio; the master'} is encrypted before it leaves this device, and the conditions cannot be changed afterwards. Whoever is let in can keep a copy.`
          : 'Publishing is public and lasting: anyone can stream the audio and download the master.'}
        {network &&
          !network.sponsorUrl &&
          ` This site does not pay for gas, so your wallet needs a little ${network.coin}.`}
      </p>
    </div>
  );
}
