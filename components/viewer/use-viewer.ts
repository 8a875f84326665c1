import {
  type QueryClient,
  queryOptions,
  type UseQueryOptions,
  useQueries,
  useQuery,
} from '@tanstack/react-query';
import { useStore } from 'zustand';
import type { Address } from '@/lib/1-base/network/types';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { PostMarks, Relation } from '@/lib/3-domain/social/types';
import { wishes } from '@/lib/3-domain/social/wishes';
import { useActor } from '../session/session-store';

type Query<T> = UseQueryOptions<T | null, Error, T | null, (string | undefined)[]> & {
  queryKey: (string | undefined)[];
};

function viewerQuery<T>(
  kind: string,
  actor: Actor | null,
  id: string,
  load: (viewer: typeof import('@/lib/3-domain/social/viewer'), actor: Actor) => Promise<T | null>,
): Query<T> {
  return queryOptions({
    queryKey: [kind, actor?.profile.address, id.toLowerCase()],
    enabled: actor !== null,
    staleTime: 30_000,
    queryFn: async () => actor && load(await import('@/lib/3-domain/social/viewer'), actor),
  });
}

export const marksQuery = (actor: Actor | null, id: string): Query<PostMarks> =>
  viewerQuery('marks', actor, id, (viewer, signedIn) => viewer.loadMarks(signedIn, id));

export const relationQuery = (actor: Actor | null, account: Address): Query<Relation> =>
  viewerQuery('relation', actor, account, (viewer, signedIn) => viewer.loadRelation(signedIn, account));

export const wishKey = (actor: Actor | null, name: string, id: string): string =>
  `${actor?.profile.address}:${name}:${id.toLowerCase()}`;

/** Where the viewer has put a switch, if Lens has yet to confirm it. */
export function useWish(name: string, id: string): boolean | undefined {
  const key = wishKey(useActor(), name, id);
  return useStore(wishes, (all) => all[key]);
}

/** As Lens last said. Undefined while signed out or loading. */
export const useMarks = (id: string): PostMarks | undefined =>
  useQuery(marksQuery(useActor(), id)).data ?? undefined;

export const useRelation = (account: Address): Relation | undefined =>
  useQuery(relationQuery(useActor(), account)).data ?? undefined;

/** Tells which of these accounts the viewer has muted or blocked, from the moment of the click. */
export function useShunned(accounts: Address[]): (account: Address) => boolean {
  const actor = useActor();
  const wished = useStore(wishes);
  const distinct = actor ? [...new Set(accounts)] : [];
  const relations = useQueries({ queries: distinct.map((account) => relationQuery(actor, account)) });
  return (account) =>
    (['muted', 'blocked'] as const).some(
      (name) => wished[wishKey(actor, name, account)] ?? relations[distinct.indexOf(account)]?.data?.[name],
    );
}

export const refresh = (queries: QueryClient, ...kinds: string[]): void =>
  void queries.invalidateQueries({ predicate: ({ queryKey }) => kinds.includes(String(queryKey[0])) });
