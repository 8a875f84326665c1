'use client';

import { EyeOff } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { create } from 'zustand';
import type { Address } from '@/lib/1-base/network/types';
import { deviceKeyValue } from '@/lib/1-base/util/key-value';
import { WARNINGS, type Warning } from '@/lib/3-domain/track/warning';
import { useActor } from '../session/session-store';
import { Button } from '../ui/button';

const SHOW_ALL_KEY = 'stemma.show-warned';

const useReveals = create<{ all: boolean; ids: string[] }>(() => ({ all: false, ids: [] }));

/** Sets whether this device shows posts with a content warning without asking. */
export function showAllWarned(all: boolean): void {
  deviceKeyValue().setItem(SHOW_ALL_KEY, all ? '1' : '0');
  useReveals.setState({ all, ids: [] });
}

export type Warnable = { id: string; warning: Warning | null; author: Address };

/** Whether this device shows posts with a content warning without asking. */
export function useShowsAll(): boolean {
  useEffect(() => {
    const stored = deviceKeyValue().getItem(SHOW_ALL_KEY) === '1';
    if (stored !== useReveals.getState().all) useReveals.setState({ all: stored });
  }, []);
  return useReveals(({ all }) => all);
}

/** Tells whether a post is still behind its warning. Nobody is warned of their own. */
export function useCovered(): (post: Warnable) => boolean {
  const all = useShowsAll();
  const revealed = useReveals(({ ids }) => ids);
  const viewer = useActor()?.profile.address;
  return ({ id, warning, author }) => warning !== null && !all && !revealed.includes(id) && author !== viewer;
}

type Props = Warnable & { className?: string; heading?: ReactNode; children: ReactNode };

/** Keeps content out of the page until the reader asks for it. */
export function ContentWarningCover({
  className = 'rounded-xl p-3',
  heading,
  children,
  ...post
}: Props): ReactNode {
  if (!useCovered()(post) || !post.warning) return children;
  return (
    <div
      className={`flex flex-wrap content-center items-center justify-center gap-3 bg-well text-center text-sm ${className}`}
    >
      {heading}
      <span>
        <EyeOff size={16} aria-hidden className="mr-1.5 inline align-text-bottom" />
        Content warning: {WARNINGS[post.warning]}
      </span>
      <Button onClick={() => useReveals.setState(({ ids }) => ({ ids: [...ids, post.id] }))}>Show it</Button>
    </div>
  );
}

/** `ContentWarningCover` for a whole page, with its title. */
export function ContentWarningPage({
  title,
  ...props
}: Warnable & { title: string; children: ReactNode }): ReactNode {
  const heading = (
    <h1 dir="auto" className="heading basis-full text-3xl">
      {title}
    </h1>
  );
  return <ContentWarningCover {...props} heading={heading} className="rounded-2xl px-4 py-24" />;
}
