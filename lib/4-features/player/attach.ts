import { deviceKeyValue } from '../../1-base/util/key-value';
import { connectMediaSession } from './media-session';
import { currentOf } from './queue';
import { handleShortcut } from './shortcuts';
import { loadPlayer, type PlayerState, playerStore, savePlayer } from './state';

const SAVE_EVERY_SECONDS = 5;

const worthSaving = (state: PlayerState, before: PlayerState): boolean =>
  (['queue', 'playing', 'volume', 'muted', 'evenLoudness'] as const).some(
    (key) => state[key] !== before[key],
  ) || Math.floor(state.seconds / SAVE_EVERY_SECONDS) !== Math.floor(before.seconds / SAVE_EVERY_SECONDS);

/** Restores the queue, paused, and ties the player to the keyboard, the lock screen and storage. */
export function attachPlayer(): () => void {
  const store = deviceKeyValue();
  const detached = new AbortController();
  const { signal } = detached;
  const stopMirroring = connectMediaSession();

  const saved = loadPlayer(store);
  if (saved && !currentOf(playerStore.getState().queue)) {
    playerStore.setState({ ...saved, duration: currentOf(saved.queue)?.durationSeconds ?? 0 });
  }

  // Only a tab that has used the player saves on closing, so an idle one cannot overwrite it.
  let used = false;
  const stopSaving = playerStore.subscribe((state, before) => {
    used = true;
    if (worthSaving(state, before)) savePlayer(store, state);
  });
  window.addEventListener('pagehide', () => used && savePlayer(store, playerStore.getState()), { signal });
  window.addEventListener(
    'keydown',
    (event) => currentOf(playerStore.getState().queue) && handleShortcut(event),
    { signal },
  );

  return () => {
    detached.abort();
    stopMirroring();
    stopSaving();
  };
}
