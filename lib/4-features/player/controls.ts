import type { Playable } from '../../3-domain/track/playable';
import { Engine } from './engine';
import * as queues from './queue';
import { type PlayerState, playerStore } from './state';
import { type Unlock, Unlocker } from './unlocker';

const RESTART_AFTER_SECONDS = 3;
const NEXT_REPEAT = { off: 'all', all: 'one', one: 'off' } as const;

const { getState, setState } = playerStore;

const unlocker = new Unlocker();
let created: Engine | undefined;
function engine(): Engine {
  created ??= new Engine(unlocker);
  return created;
}

const current = (): Playable | undefined => queues.currentOf(getState().queue);

/** For what the listener asks for themselves, which may open their wallet even after a refusal. */
function asked(): Engine {
  unlocker.declined = false;
  return engine();
}

/** Gives the player the function that decrypts gated tracks. */
export function unlockWith(unlock: Unlock): void {
  unlocker.unlock = unlock;
}
/** Tries again to unlock the current gated track. */
export const retryUnlock = (): void => created && asked().retryUnlock();
/** Has the player drop what it has unlocked, as when the account changes. */
export const forgetKeys = (): void => created?.forgetKeys();

export const play = (): void => current() && asked().play();
/** Starts loading a track ahead of a press of play. */
export const cueTrack = (track: Playable): void => engine().cue(track);
export const pause = (): void => engine().pause();
export const toggle = (): void => (getState().playing ? pause() : play());

/** Plays `track`, with `around` as the new queue. A track that is already current resumes instead. */
export function playTrack(track: Playable, around?: Playable[], at?: number): void {
  const resumes = current()?.id === track.id;
  if (resumes && !around) {
    if (at !== undefined) seek(at);
    play();
    return;
  }
  const { queue, seconds } = getState();
  // Alone, a track slots into the queue; from a list, the list becomes the queue.
  const items = around ?? queues.enqueue(queue, track, 'next').items;
  const started = around
    ? queues.startQueue(queue, items, track.id)
    : { ...queue, items, index: items.indexOf(track) };
  setState({ queue: started, error: null });
  asked().go(started.index, at ?? (resumes ? seconds : 0));
}

/** Plays the track at this index of the queue. */
export function jumpTo(index: number | null): void {
  if (index === null) return;
  setState({ error: null });
  asked().go(index);
}

export const next = (): void => jumpTo(queues.step(getState().queue, 1));

/** Goes to the previous track, or restarts this one if it has played for a while. */
export function previous(): void {
  const { queue, seconds, lock } = getState();
  const before = queues.step(queue, -1);
  const began = (lock === 'preview' && current()?.preview?.start) || 0;
  if (before === null || seconds - began > RESTART_AFTER_SECONDS) seek(0);
  else jumpTo(before);
}

export function seek(seconds: number): void {
  // Just short of the end: dragging there should not fire a skip for every pointer move.
  if (current()) engine().seek(Math.max(0, Math.min(seconds, getState().duration - 0.05)));
}

export const seekBy = (seconds: number): void => seek(getState().seconds + seconds);

function changeQueue(change: (queue: queues.Queue) => queues.Queue): void {
  const before = current();
  const queue = change(getState().queue);
  setState({ queue });
  const after = current();
  if (after?.id === before?.id) engine().queueChanged();
  else if (after && getState().playing) engine().go(queue.index);
  else {
    engine().close();
    setState({ playing: false, seconds: 0, duration: after?.durationSeconds ?? 0 });
  }
}

export const enqueue = (track: Playable, where: 'next' | 'last'): void =>
  changeQueue((queue) => queues.enqueue(queue, track, where));
export function removeFromQueue(id: string): void {
  // With nothing after it, the music stops as it would at the track's end.
  if (current()?.id === id && queues.step(getState().queue, 1) === null) pause();
  changeQueue((queue) => queues.without(queue, id));
}

export const moveInQueue = (from: number, to: number): void =>
  changeQueue((queue) => queues.reorder(queue, from, to));
export const toggleShuffle = (): void =>
  changeQueue((queue) => (queue.unshuffled ? queues.unshuffle(queue) : queues.shuffle(queue)));
export const cycleRepeat = (): void =>
  changeQueue((queue) => ({ ...queue, repeat: NEXT_REPEAT[queue.repeat] }));

function setLevel(change: Partial<PlayerState>): void {
  setState(change);
  engine().applyLevel();
}

export const setVolume = (volume: number): void =>
  setLevel({ volume: Math.max(0, Math.min(1, volume)), muted: false });
export const nudgeVolume = (by: number): void => setVolume(getState().volume + by);
export const toggleMute = (): void => setLevel({ muted: !getState().muted });
/** Turns loudness normalisation on or off. */
export const setEvenLoudness = (evenLoudness: boolean): void => setLevel({ evenLoudness });
export const dismissError = (): void => setState({ error: null });
