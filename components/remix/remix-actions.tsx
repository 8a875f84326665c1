'use client';

import { SlidersHorizontal } from 'lucide-react';
import dynamic from 'next/dynamic';
import { type ReactNode, useState } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import type { Track } from '@/lib/3-domain/track/types';
import { useActor, useIsViewer } from '../session/session-store';
import { Button, buttonClass } from '../ui/button';
import { Link } from '../ui/link';

const RegisterDialog = dynamic(() => import('./register-dialog').then((module) => module.RegisterDialog), {
  ssr: false,
});

/** Opens the track in the remix editor, if the viewer may remix it. */
export function RemixLink({
  trackId,
  author,
  remixable,
}: {
  trackId: string;
  author: Address;
  remixable: boolean;
}): ReactNode {
  if (!useIsViewer(author) && !remixable) return null;
  return (
    <Link href={`/remix/${trackId}`} className={buttonClass()}>
      <SlidersHorizontal size={16} aria-hidden />
      Remix
    </Link>
  );
}

/** Invites the track's author, and nobody else, to register its remix terms. */
export function RegisterPrompt({ track }: { track: Track }): ReactNode {
  const actor = useActor();
  const [open, setOpen] = useState(false);
  if (!useIsViewer(track.author.address) || !actor) return null;
  return (
    <>
      <Button onClick={() => setOpen(true)}>Register this track</Button>
      {open && <RegisterDialog actor={actor} track={track} onClose={() => setOpen(false)} />}
    </>
  );
}
