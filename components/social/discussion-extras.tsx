'use client';

import dynamic from 'next/dynamic';
import { type ReactNode, useState } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import { plural } from '@/lib/1-base/text/format';
import { useActor, useIsViewer } from '../session/session-store';
import { usePostState } from '../viewer/use-viewer';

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
