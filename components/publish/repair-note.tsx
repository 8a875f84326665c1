'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { type Track, trackPath } from '@/lib/3-domain/track/types';
import { repairTrack } from '@/lib/4-features/publish/edit';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { Note } from '../ui/note';

/** Offers the author of a track that another app overwrote the way back. */
export function RepairNote({ actor, track, text }: { actor: Actor; track: Track; text: string }): ReactNode {
  const router = useRouter();
  const repair = useWrite(async (_, options) => {
    await repairTrack(actor, track, options);
    router.push(trackPath(track));
    router.refresh();
  });
  return (
    <div className="space-y-3">
      <Note
        actions={
          <Button busy={repair.pending} onClick={() => repair.run()}>
            Repair track
          </Button>
        }
      >
        An edit in another Lens app dropped this track’s {track.extras.gate && 'gate, '}master and terms from
        its post. Stemma still serves your last version, so buyers lose nothing. Repairing puts that version
        back in every app, in place of the edit. So does saving a change below.
      </Note>
      {text && (
        <details className="text-sm">
          <summary className="cursor-pointer text-soft">What that edit says</summary>
          <p dir="auto" className="mt-2 whitespace-pre-wrap wrap-anywhere">
            {text}
          </p>
        </details>
      )}
      <WriteStatus {...repair} />
    </div>
  );
}
