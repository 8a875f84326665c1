import { createContext, use } from 'react';
import { useStore } from 'zustand';
import type { Desk } from '@/lib/4-features/desk/desk';
import type { DeskState } from '@/lib/4-features/desk/state';

export const DeskContext = createContext<Desk | null>(null);

/** The remix editor that this component is inside. */
export function useDesk(): Desk {
  const desk = use(DeskContext);
  if (!desk) throw new Error('useDesk needs <RemixDesk>.');
  return desk;
}

/** Subscribes to part of the remix editor's state. */
export function useDeskState<T>(select: (state: DeskState) => T): T {
  return useStore(useDesk().store, select);
}

/** How the timeline is drawn. `step` is the snap in seconds, and zero when snapping is off. */
export type Scale = { pixelsPerSecond: number; step: number; bpm: number };
