'use client';

import { HandHeart } from 'lucide-react';
import dynamic from 'next/dynamic';
import { type ReactNode, useState } from 'react';
import { sameAddress } from '@/lib/1-base/network/address';
import type { Profile } from '@/lib/2-clients/lens/profile';
import { requireActor, useActor } from '../session/session-store';
import { Button } from '../ui/button';

const TipDialog = dynamic(() => import('./tip-dialog').then((module) => module.TipDialog), { ssr: false });

export type TipTarget = { trackId: string; author: Profile; isShared: boolean };

export function TipButton(target: TipTarget): ReactNode {
  const actor = useActor();
  const [open, setOpen] = useState(false);
  if (sameAddress(actor?.profile.address, target.author.address)) return null;
  return (
    <>
      <Button
        icon={HandHeart}
        className="w-full"
        onClick={async () => setOpen((await requireActor()) !== null)}
      >
        Tip the artist
      </Button>
      {open && actor && <TipDialog actor={actor} {...target} onClose={() => setOpen(false)} />}
    </>
  );
}
