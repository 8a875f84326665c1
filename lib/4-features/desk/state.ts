import { type Arrangement, type Lane, sourceKey, spanOf } from './arrangement';
import type { History } from './history';

export type ReadyAudio = { status: 'ready'; file: Blob; buffer: AudioBuffer; peaks: Float32Array };
export type LaneAudio =
  { status: 'loading' } | { status: 'failed'; message: string; canRetry: boolean } | ReadyAudio;

export type DeskState = {
  history: History<Arrangement>;
  /** By `sourceKey`, for the sources on the desk. Held in memory only. */
  audio: Record<string, LaneAudio>;
  selectedId?: string;
  playing: boolean;
  /** The playhead, in seconds. */
  position: number;
  /** Whether this browser took the latest arrangement, and the own files that it did not take. */
  saved: boolean;
  unsavedFiles: string[];
  /** Why the last attempt to add a lane was refused. */
  refusal?: string;
};

const LOADING: LaneAudio = { status: 'loading' };

/** A lane's audio: loading, failed or ready. */
export const audioOf = ({ audio }: DeskState, { source }: Lane): LaneAudio =>
  audio[sourceKey(source)] ?? LOADING;

/** A lane's decoded audio, once it has loaded. */
export function bufferOf(state: DeskState, lane: Lane): AudioBuffer | undefined {
  const audio = audioOf(state, lane);
  return audio.status === 'ready' ? audio.buffer : undefined;
}

/** Where the last of `lanes` ends. One that has not loaded has no length yet. */
export const endOf = (state: DeskState, lanes = state.history.present.lanes): number =>
  Math.max(0, ...lanes.map((lane) => lane.start + spanOf(lane, bufferOf(state, lane)?.duration ?? 0).length));
