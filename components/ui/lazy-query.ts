import type {
  InfiniteData,
  InfiniteQueryObserver,
  InfiniteQueryObserverOptions,
  QueriesObserver,
  QueryClient,
  QueryKey,
  QueryState,
} from '@tanstack/react-query';
import { useEffect, useReducer, useRef, useState } from 'react';
import { create } from 'zustand';

// Someone who only listens runs no query, so the pages that everyone opens load TanStack Query on first use.

type Library = {
  client: QueryClient;
  QueriesObserver: typeof QueriesObserver;
  InfiniteQueryObserver: typeof InfiniteQueryObserver;
};

/** query.ts fills this in, whichever way it comes to be loaded. */
export const useQueryLibrary = create<{ library?: Library }>(() => ({}));

export const loadQueryClient = async (): Promise<QueryClient> => (await import('./query')).queryClient();

/** Undefined while no query has ever run. */
export const loadedQueryClient = (): QueryClient | undefined => useQueryLibrary.getState().library?.client;

/** Reads again every query that one of `keys` matches. */
export async function invalidate(...keys: QueryKey[]): Promise<void> {
  await Promise.all(keys.map((queryKey) => loadedQueryClient()?.invalidateQueries({ queryKey })));
}

type Observer = { subscribe(listener: () => void): () => void };

/** Keeps an observer subscribed and up to date from when the library is there. `isNeeded` has it loaded. */
function useObserver<O extends Observer>(
  isNeeded: boolean,
  make: (library: Library) => O,
  update: (observer: O) => void,
): { client?: QueryClient; observer?: O } {
  const library = useQueryLibrary((state) => state.library);
  const [, rerender] = useReducer((count: number) => count + 1, 0);
  const observer = useRef<O>(undefined);
  // A failed download is tried again when something next needs it.
  useEffect(() => void (isNeeded && loadQueryClient().catch(() => {})), [isNeeded]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: one observer for the component's life; the next effect gives it new options.
  useEffect(() => {
    if (!library) return;
    observer.current = make(library);
    rerender();
    return observer.current.subscribe(rerender);
  }, [library]);
  useEffect(() => observer.current && update(observer.current));
  return { client: library?.client, observer: observer.current };
}

export type LazyQuery<T> = {
  enabled?: boolean;
  staleTime?: number;
  gcTime?: number;
  queryKey: QueryKey;
  queryFn(): T | Promise<T>;
};

/** As `useQueries`. A query that has not started has no state. */
export function useLazyQueries<T>(queries: LazyQuery<T>[]): (QueryState<T> | undefined)[] {
  const { client } = useObserver(
    queries.length > 0,
    (library) => new library.QueriesObserver(library.client, queries),
    (observer) => observer.setQueries(queries),
  );
  return queries.map(({ queryKey }) => client?.getQueryState<T>(queryKey));
}

/** The data of one query, or of none. */
export const useLazyData = <T>(query: LazyQuery<T> | null | undefined): T | undefined =>
  useLazyQueries(query ? [query] : [])[0]?.data;

type InfiniteOptions<P> = InfiniteQueryObserverOptions<P, Error, InfiniteData<P>, QueryKey, string>;

export type LazyPages<P> = {
  pages: P[] | undefined;
  busy: boolean;
  error: Error | null;
  more(): void;
  retry(): void;
};

/** As `useInfiniteQuery`. With initial data or while disabled, nothing is loaded until more is wanted. */
export function useLazyPages<P>(
  options: InfiniteOptions<P> & { initialData?: InfiniteData<P, string> },
): LazyPages<P> {
  const [wanted, setWanted] = useState(false);
  const fetchesAtOnce = !options.initialData && options.enabled !== false;
  const { client, observer } = useObserver(
    wanted || fetchesAtOnce,
    (library) => new library.InfiniteQueryObserver(library.client, options),
    (current) => {
      current.setOptions(options);
      if (!wanted) return;
      setWanted(false);
      void current.fetchNextPage({ cancelRefetch: false });
    },
  );
  const state = client?.getQueryState<InfiniteData<P>>(options.queryKey);
  const busy = wanted || state?.fetchStatus === 'fetching';
  const more = (): void => setWanted(true);
  return {
    pages: (state?.data ?? options.initialData)?.pages,
    busy,
    error: busy ? null : (state?.error ?? null),
    more,
    retry: state?.fetchMeta?.fetchMore ? more : () => void observer?.refetch(),
  };
}
