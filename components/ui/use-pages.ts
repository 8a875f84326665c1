import type { QueryKey } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Page } from '@/lib/1-base/util/page';
import { useLazyPages } from './lazy-query';

/** How `usePages` loads a list. */
export type PageSource<T> = {
  queryKey: QueryKey;
  /** Null stands for a failure, since a server action's errors reach the browser without their message. */
  load(cursor?: string): Promise<Page<T> | null>;
  /** The first page, where the server has rendered it. */
  first?: Page<T> | null;
};

export type Pages<T> = {
  /** Undefined until the first page is in. */
  items: T[] | undefined;
  pageCount: number;
  hasMore: boolean;
  busy: boolean;
  error: Error | null;
  more(): void;
  retry(): void;
};

/** A list read page by page. Something that moves to a later page while it is read is listed once. */
export function usePages<T>({ queryKey, load, first }: PageSource<T>, idOf: (item: T) => string): Pages<T> {
  const { pages, busy, error, more, retry } = useLazyPages<Page<T>>({
    queryKey,
    queryFn: async ({ pageParam }) =>
      (await load(pageParam || undefined)) ?? Promise.reject(new Error('Lens is not answering')),
    initialPageParam: '',
    getNextPageParam: (page) => page.next,
    initialData: first ? { pages: [first], pageParams: [''] } : undefined,
    // A list must not shift under its reader, and the next visit starts from the top.
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });
  const items = useMemo(
    () =>
      pages && [...new Map(pages.flatMap((page) => page.items).map((item) => [idOf(item), item])).values()],
    [pages, idOf],
  );
  return {
    items,
    pageCount: pages?.length ?? 0,
    hasMore: Boolean(pages?.at(-1)?.next),
    busy,
    error,
    more,
    retry,
  };
}

export const byId = ({ id }: { id: string }): string => id;
