import { createStore } from 'zustand/vanilla';
import { type KeyValue, readJson } from '../../1-base/util/key-value';
import type { Playable } from '../../3-domain/track/playable';
import { EMPTY_QUEUE, type Queue } from './queue';

export type PlayerState = {
  queue: Queue;
  /** True from the moment play is asked for, even while the file is still loading. */
  playing: boolean;
  buffering: boolean;
  seconds: number;
  duration: number;
  volume: number;
  muted: boolean;
  evenLoudness: boolean;
  error: string | null;
  /** How a gated track is playing. Null for any other, and while nothing is open. */
  lock: 'unlocking' | 'unlocked' | 'preview' | null;
};

export const playerStore = createStore<PlayerState>(() => ({
  queue: EMPTY_QUEUE,
  playing: false,
  buffering: false,
  seconds: 0,
  duration: 0,
  volume: 1,
  muted: false,
  evenLoudness: true,
  error: null,
  lock: null,
}));

/** Work that can wait this long after a press of play does, since it would slow the first sound. */
export const SOUND_FIRST_MS = 200;

const STORAGE_KEY = 'stemma.player';

type Saved = Pick<PlayerState, 'queue' | 'seconds' | 'volume' | 'muted' | 'evenLoudness'>;

/** Stores the queue, position and volume for the next visit. */
export function savePlayer(
  store: KeyValue,
  { queue, seconds, volume, muted, evenLoudness }: PlayerState,
): void {
  try {
    store.setItem(STORAGE_KEY, JSON.stringify({ version: 1, queue, seconds, volume, muted, evenLoudness }));
  } catch {
    // A full store costs only the restored queue; the music plays on.
  }
}

// Checked by hand: a schema library would be a tenth of what signed-out pages may load.
const isPlayable = (item: Partial<Playable> | null): boolean =>
  [item?.id, item?.title, item?.artist, item?.artistPath, item?.streamUrl].every(
    (text) => typeof text === 'string',
  );

/** Reads what `savePlayer` stored. Null if there is nothing usable. */
export function loadPlayer(store: KeyValue): Saved | null {
  const saved = readJson(store, STORAGE_KEY) as (Partial<Saved> & { version?: number }) | undefined;
  const queue = saved?.version === 1 ? saved.queue : undefined;
  if (!saved || !Array.isArray(queue?.items) || !queue.items.every(isPlayable)) return null;
  return {
    queue: { ...EMPTY_QUEUE, ...queue, index: queue.items[queue.index] ? queue.index : 0 },
    seconds: Math.max(0, Number(saved.seconds) || 0),
    volume: Math.min(1, Math.max(0, Number(saved.volume ?? 1) || 0)),
    muted: saved.muted === true,
    evenLoudness: saved.evenLoudness !== false,
  };
}
