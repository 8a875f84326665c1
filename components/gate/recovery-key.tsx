'use client';

import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Track } from '@/lib/3-domain/track/types';
import { deviceKeys } from '../session/device-keys';
import { LazyWriteStatus } from '../session/lazy-write-status';
import { useIsViewer } from '../session/session-store';
import { useWrite } from '../session/use-write';
import { Button } from '../ui/button';
import { saveFile } from '../ui/save-file';

/** Lets the track's author download its recovery key. */
export function RecoveryKey({ track }: { track: Track }): ReactNode {
  const save = useWrite(async () => {
    const text = await (await deviceKeys())?.recoveryFile(track);
    if (text) saveFile(text, `${track.title} - recovery key.txt`);
  });
  if (!useIsViewer(track.author.address)) return null;
  return (
    <div className="space-y-3 border-t border-line pt-4 text-sm">
      <p className="text-soft">
        You always get in. Keep the recovery key somewhere safe: it opens this track even if the keyholders
        are gone.
      </p>
      <Button icon={KeyRound} busy={save.pending} onClick={() => save.run()}>
        Download recovery key
      </Button>
      <LazyWriteStatus {...save} />
    </div>
  );
}
