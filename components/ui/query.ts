import {
  InfiniteQueryObserver,
  QueriesObserver,
  QueryClient,
  type UseQueryOptions,
  useMutation as useMutationWith,
  useQuery as useQueryWith,
} from '@tanstack/react-query';
import { useQueryLibrary } from './lazy-query';

// TanStack Query's hooks, bound to the page's one client so that the layout needs no provider. What every
// listener loads uses lazy-query.ts in their place.

// The local network works with no internet, so being "offline" must not pause anything.
const newClient = (): QueryClient =>
  new QueryClient({
    defaultOptions: { queries: { retry: 1, networkMode: 'always' }, mutations: { networkMode: 'always' } },
  });

const browserClient = typeof window === 'undefined' ? undefined : newClient();
browserClient?.mount();
if (browserClient)
  queueMicrotask(() =>
    useQueryLibrary.setState({ library: { client: browserClient, InfiniteQueryObserver, QueriesObserver } }),
  );

/** A server makes a new one each time, so that nothing passes from one visitor to the next. */
export const queryClient = (): QueryClient => browserClient ?? newClient();

export const useQuery = ((options: UseQueryOptions) =>
  useQueryWith(options, queryClient())) as typeof useQueryWith;

export const useMutation: typeof useMutationWith = (options) => useMutationWith(options, queryClient());
