'use client';

import dynamic from 'next/dynamic';
import type { ReactNode } from 'react';
import { sameAddress } from '@/lib/lens/profile';
import type { Address } from '@/lib/network/types';
import type { Claim } from '@/lib/provenance/registry';
import { useActor } from '../session/session-store';

const CommitNow = dynamic(() => import('./commit-now').then((module) => module.CommitNow), { ssr: false });

/** Shown to the track's author alone. */
export function CommitPrompt({ author, claim }: { author: Address; claim: Claim }): ReactNode {
  const actor = useActor();
  return actor && sameAddress(actor.profile.address, author) && <CommitNow actor={actor} claim={claim} />;
}
