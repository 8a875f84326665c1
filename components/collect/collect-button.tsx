'use client';

import { Check, Gem } from 'lucide-react';
import dynamic from 'next/dynamic';
import { type ReactNode, useState } from 'react';
import type { Sale } from '@/lib/3-domain/track/types';
import { describeNumbers } from '@/lib/4-features/collect/wording';
import { requireActor, useActor } from '../session/session-store';
import { Button } from '../ui/button';
import { useNumbersHeld } from './use-numbers-held';

export const LazyCollectDialog = dynamic(
  () => import('./collect-dialog').then((module) => module.CollectDialog),
  { ssr: false },
);

type Props = { trackId: string; title: string; sale: Sale; caveat?: string; isOver?: boolean };

/**
 * Opens the collect dialog.
 * Stays mounted once the sale is over: the fan who took the last copy still has its dialog open.
 */
export function CollectButton({ trackId, title, sale, caveat, isOver }: Props): ReactNode {
  const actor = useActor();
  const [open, setOpen] = useState(false);
  const numbers = useNumbersHeld(actor, trackId, sale);
  return (
    <>
      {numbers.length > 0 ? (
        <div className="text-sm">
          <p className="flex items-center gap-1.5 font-semibold text-accent">
            <Check size={18} aria-hidden />
            In your collection
          </p>
          <p>{describeNumbers(numbers, sale.limit)}</p>
        </div>
      ) : (
        !isOver && (
          <Button
            variant="primary"
            icon={Gem}
            className="px-6"
            onClick={async () => setOpen((await requireActor()) !== null)}
          >
            Collect
          </Button>
        )
      )}
      {open && actor && (
        <LazyCollectDialog
          actor={actor}
          trackId={trackId}
          title={title}
          caveat={caveat}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
