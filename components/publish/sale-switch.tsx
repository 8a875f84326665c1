'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useRef, useState } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { setSalePaused } from '@/lib/2-clients/lens/pause-sale';
import { needsCollecting } from '@/lib/3-domain/track/gate-format';
import type { Sale, Track } from '@/lib/3-domain/track/types';
import { isEditable } from '@/lib/4-features/publish/edit';
import { endSale } from '@/lib/4-features/publish/end-sale';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Section } from '../ui/section';

/** Pauses, resumes and ends a track's sale. */
export function SaleSwitch({ actor, track, sale }: { actor: Actor; track: Track; sale: Sale }): ReactNode {
  const router = useRouter();
  const [asking, setAsking] = useState(false);
  const uploads = useRef({});
  const pause = useWrite(async (paused: boolean, options) => {
    await setSalePaused(actor, track.id, paused, options);
    router.refresh();
  });
  const end = useWrite(async (_, options) => {
    try {
      await endSale(actor, track, { ...options, uploads: uploads.current, origin: window.location.origin });
      setAsking(false);
    } finally {
      router.refresh();
    }
  });
  const status = sale.closed
    ? 'You ended this sale. Collectors keep what they have.'
    : sale.paused
      ? 'The sale is paused. Nobody can collect until you resume it.'
      : 'A pause stops new collects, here and in other Lens apps, until you resume. Collectors keep their access.';
  return (
    <Section small title="Sale">
      <div className="space-y-3">
        <p role="status" className="text-sm text-soft">
          {status}
        </p>
        <WriteStatus {...pause} />
        {!sale.closed && (
          <div className="flex flex-wrap gap-2">
            <Button busy={pause.pending} onClick={() => pause.run(!sale.paused)}>
              {sale.paused ? 'Resume sale' : 'Pause sale'}
            </Button>
            {isEditable(track) && (
              <Button variant="quiet" disabled={pause.pending} onClick={() => setAsking(true)}>
                End sale
              </Button>
            )}
          </div>
        )}
      </div>
      {asking && (
        <Dialog
          title={`End the sale of “${track.title}”?`}
          description="Fans are told that it has ended, and Stemma will not reopen it. The track stays, and collectors keep what they have."
          onClose={() => setAsking(false)}
        >
          {needsCollecting(track.extras.gate) && (
            <p className="text-sm">Its gate asks for a collect, so nobody new could meet that condition.</p>
          )}
          <WriteStatus {...end} />
          <div className="flex flex-wrap gap-2">
            <Button disabled={end.pending} onClick={() => setAsking(false)}>
              Keep it
            </Button>
            <Button variant="primary" busy={end.pending} onClick={() => end.run()}>
              End for good
            </Button>
          </div>
        </Dialog>
      )}
    </Section>
  );
}
