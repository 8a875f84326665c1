import { next, pause, play, previous, seek, seekBy } from './controls';
import { currentOf } from './queue';
import { type PlayerState, playerStore } from './state';

const ACTIONS: [MediaSessionAction, MediaSessionActionHandler][] = [
  ['play', play],
  ['pause', pause],
  ['stop', pause],
  ['nexttrack', next],
  ['previoustrack', previous],
  ['seekto', ({ seekTime }) => seek(seekTime ?? 0)],
  ['seekbackward', ({ seekOffset }) => seekBy(-(seekOffset ?? 10))],
  ['seekforward', ({ seekOffset }) => seekBy(seekOffset ?? 10)],
];

function mirror(session: MediaSession, state: PlayerState, before: PlayerState): void {
  const track = currentOf(state.queue);
  const changed = track !== currentOf(before.queue);
  if (changed) {
    const artwork = track?.coverUrl ? [{ src: track.coverUrl }] : [];
    session.metadata = track
      ? new MediaMetadata({ title: track.title, artist: track.artist, artwork })
      : null;
  }
  if (state.playing !== before.playing) session.playbackState = state.playing ? 'playing' : 'paused';
  // The element's own clock spans a whole album when tracks are joined, so the position is ours to give.
  const jumped = Math.abs(state.seconds - before.seconds) > 1;
  if (
    state.duration > 0 &&
    (changed || jumped || state.playing !== before.playing || state.duration !== before.duration)
  ) {
    session.setPositionState?.({
      duration: state.duration,
      position: Math.min(state.seconds, state.duration),
    });
  }
}

/** Lock-screen and headset controls. Returns a function that stops following the player. */
export function connectMediaSession(): () => void {
  const session: MediaSession | undefined = navigator.mediaSession;
  if (!session) return () => {};
  for (const [action, handler] of ACTIONS) {
    try {
      session.setActionHandler(action, handler);
    } catch {
      // Browsers throw for an action they do not know.
    }
  }
  mirror(session, playerStore.getState(), playerStore.getInitialState());
  return playerStore.subscribe((state, before) => mirror(session, state, before));
}
