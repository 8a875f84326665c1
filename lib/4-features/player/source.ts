import type { Preview } from '../../3-domain/track/gate-format';
import type { Playable } from '../../3-domain/track/playable';

/** What the audio element is playing from. Times are seconds into the track. */
export type Source = {
  /** The track now sounding, and how far in. */
  position(): { id: string; seconds: number };
  /** False when the place is out of reach and the track must be opened again. */
  seek(seconds: number): boolean;
  /** The track already joined on after the one now sounding. */
  joinedNext(): string | undefined;
  close(): void;
};

/** Fetches the start of a file in an idle element, so that `openFile` has no request to wait for. */
export function cueFile(element: HTMLAudioElement, track: Playable): void {
  element.preload = 'metadata';
  element.src = track.streamUrl;
}

/** The browser streams the file itself. This is basic playback, which everything falls back to. */
export function openFile(
  element: HTMLAudioElement,
  track: Playable,
  at: number,
  url = track.streamUrl,
): Source {
  const isCued = element.preload === 'metadata' && element.src === url && !element.error;
  element.preload = 'auto';
  if (!isCued) element.src = url;
  if (at > 0) element.currentTime = at;
  return {
    position: () => ({ id: track.id, seconds: element.currentTime }),
    seek(seconds) {
      element.currentTime = seconds;
      return true;
    },
    joinedNext: () => undefined,
    close() {},
  };
}

/** A gated track's preview, which keeps its place on the whole track's timeline. */
export function openPreview(
  element: HTMLAudioElement,
  track: Playable,
  at: number,
  preview: Preview,
): Source {
  const within = (seconds: number): number => {
    const offset = seconds - preview.start;
    return offset > 0 && offset < preview.seconds ? offset : 0;
  };
  const file = openFile(element, track, within(at));
  return {
    ...file,
    position: () => ({ id: track.id, seconds: preview.start + element.currentTime }),
    seek: (seconds) => file.seek(within(seconds)),
  };
}

const MAX_PRELOAD_BYTES = 30e6;

/** Holds the next track in memory, so that it starts at once where it cannot be joined on. */
export class Preloader {
  private id?: string;
  private url?: string;
  private inUse?: string;

  preload(track: Playable): void {
    if (this.id === track.id || (track.stream?.size ?? Number.POSITIVE_INFINITY) > MAX_PRELOAD_BYTES) return;
    if (this.url) URL.revokeObjectURL(this.url);
    this.id = track.id;
    this.url = undefined;
    fetch(track.streamUrl)
      .then(async (response) => {
        const fits = response.ok && Number(response.headers.get('content-length')) <= MAX_PRELOAD_BYTES;
        const blob = fits ? await response.blob() : await response.body?.cancel();
        if (blob && this.id === track.id) this.url = URL.createObjectURL(blob);
      })
      // The track's own turn reports a failure.
      .catch(() => {});
  }

  take(track: Playable): string | undefined {
    if (this.inUse) URL.revokeObjectURL(this.inUse);
    this.inUse = undefined;
    if (this.id !== track.id) return undefined;
    [this.inUse, this.url, this.id] = [this.url, undefined, undefined];
    return this.inUse;
  }
}
