'use client';

import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { rewrapGateKeys } from '@/lib/3-domain/gate/recovery';
import { type Gate, locksOf } from '@/lib/3-domain/track/gate-format';
import type { Track } from '@/lib/3-domain/track/types';
import { ErrorNote } from '../session/write-status';
import { FileButton } from '../ui/field';
import { useNetwork } from '../ui/network-context';
import { Note } from '../ui/note';
import { useMutation } from '../ui/query';

const MAX_KEY_FILE_BYTES = 100_000;

/** Takes a recovery key, and encrypts the track's key shares to this site's current keyholders. */
export function RewrapKeysField({
  track,
  onRewrapped,
}: {
  track: Track;
  onRewrapped(gate: Gate): void;
}): ReactNode {
  const network = useNetwork();
  const rewrap = useMutation({
    mutationFn: async (file: File) =>
      rewrapGateKeys(network, track, await file.slice(0, MAX_KEY_FILE_BYTES).text()),
    onSuccess: (gate) => onRewrapped(gate),
  });
  const recipients = locksOf(track.extras.gate)[0]?.[1].shares.map(({ recipient }) => recipient);
  const isCurrent = recipients?.join() === network.keyholders.map(({ recipient }) => recipient).join();
  return (
    <div className="space-y-3 text-sm">
      <h2 className="font-medium">Keyholders</h2>
      <p className="text-soft">
        {isCurrent
          ? 'This track’s keys are with this site’s keyholders.'
          : 'This track’s keys are with other keyholders, or under keys that have been retired.'}{' '}
        Its recovery key hands them to the {network.keyholders.length} that this site uses. The key does not
        leave your device.
      </p>
      <FileButton
        label="Re-seal with the recovery key"
        icon={KeyRound}
        onFiles={([file]) => file && rewrap.mutate(file)}
      >
        Re-seal with the recovery key
      </FileButton>
      {rewrap.error && <ErrorNote error={rewrap.error} />}
      {rewrap.isSuccess && <Note>The key fits. Save changes to finish.</Note>}
    </div>
  );
}
