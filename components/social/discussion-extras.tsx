'use client';

import dynamic from 'next/dynamic';
import { type ReactNode, useState } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import { plural } from '@/lib/1-base/text/format';
import type { Page } from '@/lib/1-base/util/page';
import type { Post } from '@/lib/3-domain/social/types';
import type { Playable } from '@/lib/3-domain/track/playable';
import { useActor, useIsViewer } from '../session/session-store';
import { inertUntilHydrated } from '../ui/inert-until-hydrated';
import { usePostState } from '../viewer/use-viewer';

const Moments = dynamic(() => import('./moments').then((module) => inertUntilHydrated(module.Moments)));
const Quotes = dynamic(() => import('./quotes').then((module) => module.Quotes), { ssr: false });
const ReplyRule = dynamic(() => import('./reply-rule').then((module) => module.ReplyRule), { ssr: false });

/** A post's number of quotes, which expands to list them. */
export function QuoteList({ id, count }: { id: string; count: number }): ReactNode {
  const [open, setOpen] = useState(false);
  const quotes = usePostState(id)?.counts.quotes ?? count;
  if (quotes === 0) return null;
  return (
    <details className="space-y-4" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="text-sm text-soft">{plural(quotes, 'quote')}</summary>
      {open && <Quotes id={id} />}
    </details>
  );
}

/** `ReplyRule`, for the post's author alone. */
export function AuthorsReplyRule({ id, author }: { id: string; author: Address }): ReactNode {
  const actor = useActor();
  return useIsViewer(author) && actor && <ReplyRule actor={actor} id={id} />;
}

/** The comments that are pinned to the waveform. Their code loads only where there may be one. */
export function LazyMoments(props: { track: Playable; first: Page<Post> | null }): ReactNode {
  const { first } = props;
  const mayHaveSome =
    useActor() !== null || !first || first.next || first.items.some(({ moment }) => moment !== null);
  return mayHaveSome && <Moments {...props} />;
}
