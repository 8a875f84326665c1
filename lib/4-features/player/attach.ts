import { deviceKeyValue } from '../../1-base/util/key-value';
import { currentOf } from './queue';
import { loadPlayer, type PlayerState, playerStore, savePlayer } from './state';

const SAVE_EVERY_SECONDS = 5;

const worthSaving = (state: PlayerState, before: PlayerState): boolean =>
  (['queue', 'playing', 'volume', 'muted', 'evenLoudness'] as const).some(
    (key) => state[key] !== before[key],
  ) || Math.floor(state.seconds / SAVE_EVERY_SECONDS) !== Math.floor(before.seconds / SAVE_EVERY_SECONDS);

/** Brings back the saved player, and saves it from then on. Returns the function that stops. */
export function attachPlayer(): () => void {
  const store = deviceKeyValue();
  const detached = new AbortController();
  const { signal } = detached;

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

  return () => {
    detached.abort();
    stopSaving();
  };
}
