import { useStore } from 'zustand';
import type { Address } from '@/lib/1-base/network/types';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { PostViewerState, Relation } from '@/lib/2-clients/lens/viewer-state';
import { pendingToggles } from '@/lib/3-domain/social/toggles';
import { useActor } from '../session/session-store';
import { type LazyQuery, useLazyData, useLazyQueries } from '../ui/lazy-query';
import { postStateKey, relationKey } from './query-keys';

function viewerQuery<T>(
  keyOf: typeof relationKey,
  actor: Actor,
  id: string,
  load: (viewer: typeof import('@/lib/2-clients/lens/viewer-state'), actor: Actor) => Promise<T | null>,
): LazyQuery<T | null> {
  return {
    queryKey: keyOf(actor.profile.address, id.toLowerCase()),
    staleTime: 30_000,
    queryFn: async () => load(await import('@/lib/2-clients/lens/viewer-state'), actor),
  };
}

/** The query for what the viewer has done with a post. */
export const postStateQuery = (actor: Actor, id: string): LazyQuery<PostViewerState | null> =>
  viewerQuery(postStateKey, actor, id, (viewer, signedIn) => viewer.loadPostState(signedIn, id));

/** The query for whether the viewer follows, mutes or blocks an account. */
export const relationQuery = (actor: Actor, account: Address): LazyQuery<Relation | null> =>
  viewerQuery(relationKey, actor, account, (viewer, signedIn) => viewer.loadRelation(signedIn, account));

/** The key of one of the viewer's pending toggles. */
export const toggleKey = (actor: Actor | null, name: string, id: string): string =>
  `${actor?.profile.address}:${name}:${id.toLowerCase()}`;

/** The value that the viewer has given a toggle, if Lens has yet to confirm it. */
export function usePendingToggle(name: string, id: string): boolean | undefined {
  const key = toggleKey(useActor(), name, id);
  return useStore(pendingToggles, (all) => all[key]);
}

/** What the viewer has done with a post, as Lens last said. Undefined while signed out or loading. */
export function usePostState(id: string): PostViewerState | undefined {
  const actor = useActor();
  return useLazyData(actor && postStateQuery(actor, id)) ?? undefined;
}

/** Whether the viewer follows, mutes or blocks an account. Undefined while signed out or loading. */
export function useRelation(account: Address): Relation | undefined {
  const actor = useActor();
  return useLazyData(actor && relationQuery(actor, account)) ?? undefined;
}

/** Tells which of these accounts the viewer has muted or blocked, from the moment of the click. */
export function useIsMutedOrBlocked(accounts: Address[]): (account: Address) => boolean {
  const actor = useActor();
  const pending = useStore(pendingToggles);
  const distinct = [...new Set(accounts)];
  const relations = useLazyQueries(actor ? distinct.map((account) => relationQuery(actor, account)) : []);
  return (account) =>
    (['muted', 'blocked'] as const).some(
      (name) =>
        pending[toggleKey(actor, name, account)] ?? relations[distinct.indexOf(account)]?.data?.[name],
    );
}
