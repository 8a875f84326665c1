'use client';

import type { ReactNode } from 'react';
import { hasCode } from '@/lib/1-base/util/errors';
import { Button } from './button';
import { MoreButton } from './more-button';
import { Note } from './note';
import { Empty, LoadingLines } from './section';
import type { Pages } from './use-pages';

type Props<T> = {
  /** What is listed, such as "Comments". */
  what: string;
  pages: Pages<T>;
  empty?: ReactNode;
  /** Loads more as the reader scrolls. */
  endless?: boolean;
  /** For a list that only a signed-in person can read. */
  onSignIn?(): void;
  children(items: T[]): ReactNode;
};

/** The loading, empty, failed and "more" states of a list. */
export function Paged<T>({ what, pages, empty, endless, onSignIn, children }: Props<T>): ReactNode {
  const { items, error, hasMore } = pages;
  return (
    <div className="space-y-6 empty:hidden">
      {!items && !error && <LoadingLines label={`Loading ${what.toLowerCase()}`} />}
      {items?.length === 0 && !hasMore && empty && <Empty>{empty}</Empty>}
      {items && items.length > 0 && children(items)}
      {onSignIn && hasCode(error, 'signed-out') ? (
        <Note tone="problem" actions={<Button onClick={onSignIn}>Sign in again</Button>}>
          {error.message}
        </Note>
      ) : error ? (
        <Note tone="problem" actions={<Button onClick={pages.retry}>Try again</Button>}>
          {what} could not be loaded just now.
        </Note>
      ) : (
        hasMore && <MoreButton onMore={pages.more} busy={pages.busy} auto={endless} shown={pages.pageCount} />
      )}
    </div>
  );
}
