'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { formatTime } from '@/lib/1-base/text/format';
import type { Playable } from '@/lib/3-domain/track/playable';
import { cueTrack, playTrack, seek } from '@/lib/4-features/player/controls';
import { PlayButton } from '../player/play-button';
import { SeekSlider } from '../player/seek-slider';
import { useWhileCurrent } from '../player/use-player';
import { Waveform } from '../player/waveform';
import { useAccess } from '../viewer/use-access';

type Props = { track: Playable; waveform?: string; startAt?: number; children?: ReactNode };

/** The track page's play button and waveform. `startAt` is a linked moment, used once; `children` go under the waveform. */
export function TrackPlayer({ track, waveform, startAt, children }: Props): ReactNode {
  const [cue, setCue] = useState(
    startAt && startAt < (track.durationSeconds || Number.POSITIVE_INFINITY) ? startAt : undefined,
  );
  const live = useWhileCurrent(track.id, (state) => state.seconds);
  const duration = useWhileCurrent(track.id, (state) => state.duration) ?? track.durationSeconds;
  const lock = useWhileCurrent(track.id, (state) => state.lock);
  const isAllowed = useAccess(track.id, track.preview !== undefined).data?.listen?.verdict === 'met';
  const preview = lock === 'unlocked' || (isAllowed && lock !== 'preview') ? undefined : track.preview;
  const window: [number, number] | undefined = preview && [
    preview.start / duration,
    (preview.start + preview.seconds) / duration,
  ];
  const isCurrent = live !== undefined;
  const seconds = live ?? cue ?? 0;

  useEffect(() => cueTrack(track), [track]);

  useEffect(() => {
    if (!isCurrent || cue === undefined) return;
    seek(cue);
    setCue(undefined);
  }, [isCurrent, cue]);

  function start(at: number | undefined): void {
    setCue(undefined);
    playTrack(track, undefined, at);
  }

  return (
    <div className="flex items-start gap-3 sm:gap-5">
      <PlayButton trackId={track.id} size="large" className="mt-3 sm:mt-4" onPlay={() => start(cue)} />
      <div className="min-w-0 flex-1">
        <SeekSlider seconds={seconds} duration={duration} onSeek={isCurrent ? seek : start}>
          {(fraction) => (
            <>
              <Waveform
                waveform={waveform}
                bars={64}
                fraction={fraction}
                window={window}
                className="h-20 sm:hidden"
              />
              <Waveform
                waveform={waveform}
                bars={150}
                fraction={fraction}
                window={window}
                className="h-24 max-sm:hidden"
              />
            </>
          )}
        </SeekSlider>
        {children}
        <div className="mt-1 flex justify-between text-xs text-soft tabular-nums">
          <span>{formatTime(seconds)}</span>
          {preview && (
            <a href="#access" className="link">
              Preview: {formatTime(preview.start)} to {formatTime(preview.start + preview.seconds)}
            </a>
          )}
          <span>{formatTime(duration)}</span>
        </div>
      </div>
    </div>
  );
}
