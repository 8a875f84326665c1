const ENOUGH_SECONDS = 30;
const MAX_PER_TRACK = 0.8;
/** A longer step of the playhead is a seek. Background tabs report about once a second. */
const MAX_STEP_SECONDS = 2;
const LISTENER_KEY = 'stemma.listener';

export type Position = { id: string; seconds: number; duration: number };

/** Takes the playhead as it moves, and calls `onPlay` once for each listen that lasts long enough. */
export function playCounter(onPlay: (id: string) => void): (position: Position, nowMs?: number) => void {
  let last = { id: '', seconds: 0, nowMs: 0 };
  let heard = 0;
  return ({ id, seconds, duration }, nowMs = performance.now()) => {
    const step = seconds - last.seconds;
    const wasCounted = heard === Number.NEGATIVE_INFINITY;
    if (id !== last.id || (wasCounted && step < 0 && seconds < 1)) heard = 0;
    else if (step > 0 && step <= MAX_STEP_SECONDS) heard += Math.min(step, (nowMs - last.nowMs) / 1000);
    last = { id, seconds, nowMs };
    if (heard < Math.min(ENOUGH_SECONDS, duration * MAX_PER_TRACK || ENOUGH_SECONDS)) return;
    heard = Number.NEGATIVE_INFINITY;
    onPlay(id);
  };
}

let listener: string | undefined;

/** A random name for this browser. A framed page may be refused storage, and then has one for the visit. */
function listenerId(): string {
  listener ??= crypto.getRandomValues(new Uint32Array(4)).join('-');
  try {
    listener = localStorage.getItem(LISTENER_KEY) ?? listener;
    localStorage.setItem(LISTENER_KEY, listener);
  } catch {}
  return listener;
}

/** Tells the server of a play. Nothing waits for the response: a lost count is not the listener's problem. */
export function reportPlay(id: string): void {
  navigator.sendBeacon(`/api/tracks/${id}/plays`, JSON.stringify({ listener: listenerId() }));
}

/** Counts the plays of a plain audio element. Returns the function that stops it. */
export function countPlays(element: HTMLAudioElement, trackId: () => string): () => void {
  const follow = playCounter(reportPlay);
  const onMove = (): void =>
    follow({ id: trackId(), seconds: element.currentTime, duration: element.duration });
  element.addEventListener('timeupdate', onMove);
  return () => element.removeEventListener('timeupdate', onMove);
}
