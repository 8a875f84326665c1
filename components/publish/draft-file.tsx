'use client';

import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { sameAddress } from '@/lib/1-base/network/address';
import { formatBytes, formatDate, formatTime } from '@/lib/1-base/text/format';
import { encodeWaveform } from '@/lib/3-domain/track/waveform';
import { fetchNamedCommits, recorderName } from '@/lib/4-features/provenance/verify';
import { type DraftTrack, stageOf } from '@/lib/4-features/publish/draft';
import { changeTrack, draftStore } from '@/lib/4-features/publish/draft-store';
import { Waveform } from '../player/waveform';
import { useActor } from '../session/session-store';
import { SelectField } from '../ui/field';
import { useNetwork } from '../ui/network-context';
import { Note } from '../ui/note';
import { ProgressBar } from '../ui/progress-bar';
import { useQuery } from '../ui/query';
import { commitsKey } from './query-keys';

function AlreadyCommitted({
  cid,
  ownCommitExpected,
}: {
  cid: string;
  ownCommitExpected: boolean;
}): ReactNode {
  const network = useNetwork();
  const viewer = useActor()?.profile.address;
  const { data: commits, isError } = useQuery({
    queryKey: commitsKey(cid),
    queryFn: () => fetchNamedCommits(network, cid),
    gcTime: 0,
  });
  if (isError) return <Note>The chain could not be asked whether this recording is already committed.</Note>;
  const [first] = commits ?? [];
  const own = sameAddress(first?.recorder, viewer);
  if (!first || (own && ownCommitExpected)) return null;
  return (
    <Note>
      This exact recording was already committed by <strong>{recorderName(first)}</strong>
      {own && ' (you)'} on {formatDate(first.time)}.{' '}
      {own
        ? 'Publishing it again makes a second post.'
        : 'Publish it only if you have the right to; its page will show that they were first.'}
    </Note>
  );
}

function Readings({ track }: { track: DraftTrack }): ReactNode {
  const readings = track.tags?.readings;
  if (!readings || readings.length < 2) return null;
  return (
    <SelectField
      label="Tag encoding"
      hint="This file’s tags use an old encoding that can be read in several ways. Choose the one that looks right."
      value={String(track.reading ?? 0)}
      options={readings.map(({ label, text }, index) => [
        String(index),
        `${[text.title, text.artist, text.album].filter(Boolean).join(' · ').slice(0, 80)} (${label})`,
      ])}
      onChange={(index) => changeTrack(track.id, () => ({ reading: Number(index) }))}
    />
  );
}

function Preparing({ track }: { track: DraftTrack }): ReactNode {
  const fraction = useStore(draftStore, ({ fractions }) => fractions[track.id] ?? 0);
  return (
    <div className="flex h-12 items-center">
      <ProgressBar label={`Preparing ${track.fileName}`} fraction={fraction} />
    </div>
  );
}

type Props = {
  track: DraftTrack;
  number?: number;
  publishingBegun: boolean;
  controls: ReactNode;
  children?: ReactNode;
};

/** One dropped file: its progress, then its waveform or what is wrong with it. */
export function DraftFile({ track, number, publishingBegun, controls, children }: Props): ReactNode {
  const { prepared, error } = track;
  const stage = stageOf(track);
  const facts = prepared && [
    formatTime(prepared.durationSeconds),
    prepared.master.description,
    formatBytes(prepared.master.size),
  ];
  return (
    <div
      data-testid="draft"
      data-stage={stage}
      data-duration={prepared?.durationSeconds}
      className="space-y-3"
    >
      <div className="flex flex-wrap items-center gap-x-3">
        {number !== undefined && <span className="heading text-2xl text-soft">{number}</span>}
        <div className="min-w-32 flex-1">
          <p className="truncate font-semibold">{track.fileName}</p>
          <p className="text-sm text-soft">
            {error ? 'Left out' : (facts?.join(' · ') ?? 'Preparing… You can fill in the details meanwhile.')}
          </p>
        </div>
        {controls}
      </div>
      {error && <Note tone="problem">{error}</Note>}
      {stage === 'preparing' && <Preparing track={track} />}
      {stage === 'ready' && prepared && (
        <>
          <Waveform waveform={encodeWaveform(prepared.waveform)} bars={160} fraction={1} className="h-12" />
          <AlreadyCommitted cid={prepared.master.cid} ownCommitExpected={publishingBegun} />
        </>
      )}
      {!error && <Readings track={track} />}
      {!error && children}
    </div>
  );
}
