import type { Address } from '@/lib/1-base/network/types';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { FollowCounts } from '@/lib/2-clients/lens/follows';
import type { PostViewerState, Relation } from '@/lib/2-clients/lens/viewer-state';
import { recount, setToggle, type Toggle } from '@/lib/3-domain/social/toggles';
import { retryUnlock } from '@/lib/4-features/player/controls';
import { fundsKey } from '../session/query-keys';
import { invalidate, loadQueryClient } from '../ui/lazy-query';
import { clearNotice, refreshPages, reportUndone, withWalletNotice } from './notices';
import {
  accessKey,
  blockedKey,
  collectKey,
  followCountsKey,
  postStateKey,
  timelineKey,
  unreadKey,
} from './query-keys';
import { postStateQuery, relationQuery, toggleKey } from './use-viewer';

const reactions = (): Promise<typeof import('@/lib/2-clients/lens/reactions')> =>
  import('@/lib/2-clients/lens/reactions');
const moderation = (): Promise<typeof import('@/lib/2-clients/lens/moderation')> =>
  import('@/lib/2-clients/lens/moderation');

type Write<Id> = (actor: Actor, id: Id, on: boolean) => Promise<void>;

/** For each reaction to a post: its name in messages, its counter and its write. */
export const REACTIONS = {
  liked: {
    noun: 'like',
    count: 'likes',
    write: async (...change) => (await reactions()).setLiked(...change),
  },
  reposted: {
    noun: 'repost',
    count: 'reposts',
    write: (...change) =>
      withWalletNotice(async (options) => (await reactions()).setReposted(...change, options)),
  },
  bookmarked: {
    noun: 'bookmark',
    count: null,
    write: async (...change) => (await reactions()).setBookmarked(...change),
  },
} satisfies Record<string, { noun: string; count: 'likes' | 'reposts' | null; write: Write<string> }>;

const RELATIONS = {
  following: {
    noun: 'follow',
    write: (...change) =>
      withWalletNotice(async (options) =>
        (await import('@/lib/3-domain/account/follow')).setFollowing(...change, options),
      ),
  },
  muted: { noun: 'mute', write: async (...change) => (await moderation()).setMuted(...change) },
  blocked: {
    noun: 'block',
    write: (...change) =>
      withWalletNotice(async (options) => (await moderation()).setBlocked(...change, options)),
  },
} satisfies Record<string, { noun: string; write: Write<Address> }>;

export type ReactionName = keyof typeof REACTIONS;
export type RelationName = keyof typeof RELATIONS;

/** Shows the change at once, and takes it back with a message if Lens will not have it. */
export function toggleOptimistically(key: string, noun: string, on: boolean, target: Toggle): void {
  clearNotice();
  setToggle(key, on, target).catch((error) =>
    reportUndone(`Your ${noun} was not ${on ? 'saved' : 'removed'}.`, error),
  );
}

/** Turns a reaction to a post on or off, optimistically. */
export function setReaction(actor: Actor, name: ReactionName, id: string, wanted: boolean): void {
  const { noun, count, write } = REACTIONS[name];
  const query = postStateQuery(actor, id);
  toggleOptimistically(toggleKey(actor, name, id), noun, wanted, {
    read: async () => (await (await loadQueryClient()).ensureQueryData(query))?.[name] ?? !wanted,
    async write(on) {
      await write(actor, id, on);
      // An answer already on its way would be older than this.
      const queries = await loadQueryClient();
      await queries.cancelQueries({ queryKey: query.queryKey });
      queries.setQueryData<PostViewerState | null>(query.queryKey, (postState) => {
        if (!postState) return postState;
        const changed = count && { [count]: recount(postState.counts[count], postState[name], on) };
        return { ...postState, [name]: on, counts: { ...postState.counts, ...changed } };
      });
    },
  });
}

/** Records a change that Lens has accepted, and reads again what depends on it. */
export async function relationChanged(
  actor: Actor,
  name: RelationName,
  account: Address,
  on: boolean,
): Promise<void> {
  const { queryKey } = relationQuery(actor, account);
  const queries = await loadQueryClient();
  await queries.cancelQueries({ queryKey });
  const before = queries.getQueryData<Relation | null>(queryKey);
  if (before) queries.setQueryData(queryKey, { ...before, [name]: on });
  if (name === 'following') {
    queries.setQueryData<FollowCounts>(
      followCountsKey(account),
      (counts) => counts && { ...counts, followers: recount(counts.followers, before?.following ?? !on, on) },
    );
    if (on) retryUnlock();
    refreshPages();
  }
  void invalidate(
    accessKey.all,
    postStateKey.all,
    timelineKey.all,
    unreadKey.all,
    collectKey.all,
    fundsKey.all,
    blockedKey.all,
  );
}

/** Turns the viewer's relation to an account, such as following, on or off, optimistically. */
export function setRelation(actor: Actor, name: RelationName, account: Address, wanted: boolean): void {
  const { noun, write } = RELATIONS[name];
  toggleOptimistically(toggleKey(actor, name, account), noun, wanted, {
    read: async () =>
      (await (await loadQueryClient()).ensureQueryData(relationQuery(actor, account)))?.[name] ?? !wanted,
    async write(on) {
      await write(actor, account, on).catch((error) => {
        // A refusal often means that the other side has changed something.
        void invalidate(relationQuery(actor, account).queryKey);
        throw error;
      });
      await relationChanged(actor, name, account, on);
    },
  });
}
