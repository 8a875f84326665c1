'use client';

import dynamic from 'next/dynamic';
import type { ReactNode } from 'react';
import { sameAddress } from '@/lib/1-base/network/address';
import type { Claim } from '@/lib/2-clients/chain/commit-registry';
import type { Track } from '@/lib/3-domain/track/types';
import { useActor } from '../session/session-store';

const CommitNow = dynamic(() => import('./commit-now').then((module) => module.CommitNow), { ssr: false });

/** Invites the track's author, and nobody else, to commit its master. */
export function CommitPrompt({ track, claim }: { track: Track; claim: Claim }): ReactNode {
  const actor = useActor();
  return (
    actor &&
    sameAddress(actor.profile.address, track.author.address) && (
      <CommitNow actor={actor} track={track} claim={claim} />
    )
  );
}
