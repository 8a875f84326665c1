'use client';

import { useQuery } from '@tanstack/react-query';
import { Check, Gem } from 'lucide-react';
import dynamic from 'next/dynamic';
import { type ReactNode, useState } from 'react';
import type { Sale } from '@/lib/track/types';
import { requireActor, useActor } from '../session/session-store';
import { Button } from '../ui/button';

export const LazyCollectDialog = dynamic(
  () => import('./collect-dialog').then((module) => module.CollectDialog),
  {
    ssr: false,
  },
);

export function CollectButton({
  trackId,
  title,
  sale,
  caveat,
}: {
  trackId: string;
  title: string;
  sale: Sale;
  caveat?: string;
}): ReactNode {
  const actor = useActor();
  const [open, setOpen] = useState(false);
  const { data: owned } = useQuery({
    queryKey: ['collect', trackId, actor?.profile.address, 'owned'],
    enabled: actor !== null,
    queryFn: async () =>
      actor &&
      (await (await import('@/lib/collect/quote')).countHeld(actor.network, sale, actor.profile.address)) >
        0n,
  });
  return (
    <>
      {owned ? (
        <p className="flex min-h-10 items-center gap-1.5 text-sm font-semibold text-accent">
          <Check size={18} aria-hidden />
          In your collection
        </p>
      ) : (
        <Button
          variant="primary"
          icon={Gem}
          className="px-6"
          onClick={async () => setOpen((await requireActor()) !== null)}
        >
          Collect
        </Button>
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
