import { useStore } from 'zustand';
import { currentOf } from '@/lib/4-features/player/queue';
import { type PlayerState, playerStore } from '@/lib/4-features/player/state';

/** Subscribes to part of the player's state. */
export const usePlayer = <T>(select: (state: PlayerState) => T): T => useStore(playerStore, select);

/** `select` of the player's state while this track is the current one; otherwise undefined. */
export const useWhileCurrent = <T>(id: string, select: (state: PlayerState) => T): T | undefined =>
  usePlayer((state) => (currentOf(state.queue)?.id === id ? select(state) : undefined));
