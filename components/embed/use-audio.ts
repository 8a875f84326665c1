import { type ComponentProps, useEffect, useRef, useState } from 'react';
import { countPlays } from '@/lib/4-features/player/play-count';
import type { Embedded } from '@/lib/5-server/share/embed';

type Status = 'paused' | 'waiting' | 'playing' | 'failed';

/** The state and controls of the embed's audio. */
export type Audio = {
  status: Status;
  seconds: number;
  duration: number;
  play(): void;
  pause(): void;
  seek(seconds: number): void;
  /** For the `<audio>` element. */
  props: ComponentProps<'audio'>;
};

/** Plays the embed's track in one plain audio element. Nothing is downloaded until someone presses play. */
export function useAudio(
  { id, url, title, artist, coverUrl, seconds: length }: Embedded,
  startAt = 0,
): Audio {
  const ref = useRef<HTMLAudioElement>(null);
  const [status, setStatus] = useState<Status>('paused');
  const [seconds, setSeconds] = useState(length && startAt >= length ? 0 : startAt);
  const [measured, setMeasured] = useState(0);

  useEffect(() => (ref.current ? countPlays(ref.current, () => id) : undefined), [id]);

  function playFrom(at: number | undefined): void {
    const element = ref.current;
    if (!element) return;
    if (element.error) element.load();
    if (at !== undefined || element.readyState === 0) element.currentTime = at ?? seconds;
    // A failure to load arrives as an error event, and a pause that interrupts the start is no failure.
    element.play().catch(() => {});
    if ('mediaSession' in navigator)
      navigator.mediaSession.metadata = new MediaMetadata({
        title,
        artist,
        artwork: coverUrl ? [{ src: coverUrl }] : [],
      });
  }

  return {
    status,
    seconds,
    duration: measured || length,
    play: () => playFrom(undefined),
    pause: () => ref.current?.pause(),
    seek(to) {
      setSeconds(to);
      // A first click on the waveform starts the track, as it does on the track's page.
      if (ref.current?.readyState) ref.current.currentTime = to;
      else playFrom(to);
    },
    props: {
      ref,
      src: url,
      preload: 'none',
      onPlay: () => setStatus('waiting'),
      onWaiting: () => setStatus('waiting'),
      onPlaying: () => setStatus('playing'),
      onPause: ({ currentTarget }) => setStatus(currentTarget.error ? 'failed' : 'paused'),
      onError: () => setStatus('failed'),
      onTimeUpdate: ({ currentTarget }) => currentTarget.readyState && setSeconds(currentTarget.currentTime),
      onDurationChange: ({ currentTarget }) =>
        Number.isFinite(currentTarget.duration) && setMeasured(currentTarget.duration),
    },
  };
}
