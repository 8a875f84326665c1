import { z } from 'zod';
import { MAX_BPM, MIN_BPM } from '../../1-base/music/tempo';
import { type KeyValue, readJson } from '../../1-base/util/key-value';
import type { DeskSound } from '../remix/sounds';
import { type Arrangement, GAIN_DB, MAX_LANES, MAX_REPEATS, soundOf } from './arrangement';

const VERSION = 1;

const text = z.string();
const seconds = z.number().finite().nonnegative();
const Sound = z.object({
  id: text,
  trackId: text,
  name: text,
  trackTitle: text,
  artist: text,
  kind: z.enum(['song', 'stem', 'one-shot']),
  bpm: z.number().optional(),
  gated: z.boolean(),
});
const Lane = z.object({
  id: text,
  source: z.union([z.object({ sound: Sound }), z.object({ file: z.object({ id: text, name: text }) })]),
  start: seconds,
  trimStart: seconds,
  trimEnd: seconds.nullable(),
  repeats: z.number().min(1).max(MAX_REPEATS),
  fadeIn: seconds,
  fadeOut: seconds,
  gainDb: z.number().min(GAIN_DB.min).max(GAIN_DB.max),
  pan: z.number().min(-1).max(1),
  muted: z.boolean(),
  solo: z.boolean(),
});
const Draft = z.object({
  version: z.literal(VERSION),
  bpm: z.number().min(MIN_BPM).max(MAX_BPM),
  lanes: z.array(z.unknown()),
});

const keyOf = (draftId: string): string => `stemma.desk.${draftId}`;

/** Saves an arrangement on this device. Stores no audio. Throws if the browser has no room. */
export function saveDraft(store: KeyValue, draftId: string, arrangement: Arrangement): void {
  store.setItem(keyOf(draftId), JSON.stringify({ version: VERSION, ...arrangement }));
}

/**
 * Reads a saved arrangement.
 * Undefined if there is no draft, or it is of another version. A damaged lane costs only itself.
 * Sounds found in `current` take their details from it: one may have been gated since.
 */
export function loadDraft(store: KeyValue, draftId: string, current: DeskSound[]): Arrangement | undefined {
  const draft = Draft.safeParse(readJson(store, keyOf(draftId))).data;
  if (!draft) return undefined;
  const lanes = draft.lanes.slice(0, MAX_LANES).flatMap((lane) => Lane.safeParse(lane).data ?? []);
  return {
    bpm: draft.bpm,
    lanes: lanes.map((lane) => {
      const sound = current.find(({ id }) => id === soundOf(lane)?.id);
      return sound ? { ...lane, source: { sound } } : lane;
    }),
  };
}
