'use client';

import { Pause, Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Network } from '@/lib/1-base/network/types';
import { formatTime } from '@/lib/1-base/text/format';
import { trackPath } from '@/lib/3-domain/track/types';
import type { Embedded } from '@/lib/5-server/share/embed';
import { SeekSlider } from '../player/seek-slider';
import { Waveform } from '../player/waveform';
import { ExplicitMark } from '../track/explicit-mark';
import { Cover } from '../ui/artwork';
import { NetworkContext } from '../ui/network-context';
import { EmbedNotice } from './embed-notice';
import { type Audio, useAudio } from './use-audio';

type Props = { track: Embedded; startAt?: number };

function LinkOut({
  track,
  className,
  children,
}: {
  track: Embedded;
  className: string;
  children: ReactNode;
}): ReactNode {
  return (
    <a href={trackPath(track)} target="_blank" rel="noopener" className={className}>
      {children}
    </a>
  );
}

function Toggle({ audio: { status, play, pause } }: { audio: Audio }): ReactNode {
  const isOn = status === 'playing' || status === 'waiting';
  const Icon = isOn ? Pause : Play;
  return (
    <button
      type="button"
      aria-label={isOn ? 'Pause' : 'Play'}
      onClick={isOn ? pause : play}
      className={`grid size-11 shrink-0 place-items-center rounded-full bg-accent text-on-accent transition-transform hover:scale-105 ${status === 'waiting' ? 'animate-pulse' : ''}`}
    >
      <Icon aria-hidden fill="currentColor" className={`size-2/5 ${isOn ? '' : 'translate-x-px'}`} />
    </button>
  );
}

function Deck({ track, startAt }: Props): ReactNode {
  const audio = useAudio(track, startAt);
  const { seconds, duration, status } = audio;
  const length = track.preview ?? (duration > 0 && formatTime(duration));
  return (
    <div className="flex h-full max-h-60 min-h-0 gap-4 p-3">
      <Cover
        size="medium"
        eager
        url={track.coverUrl}
        className="size-[min(100dvh-26px,13.5rem)] rounded-lg max-[479px]:hidden"
      />
      <div className="flex min-w-0 flex-1 flex-col gap-1.5">
        <div className="flex items-center gap-3">
          <Cover eager size="medium" url={track.coverUrl} className="size-11 rounded-md min-[480px]:hidden" />
          <div className="min-w-0 flex-1">
            <h1 className="heading flex items-center gap-2 text-lg/6">
              <LinkOut track={track} className="truncate hover:underline">
                <bdi>{track.title}</bdi>
              </LinkOut>
              {track.explicit && <ExplicitMark />}
            </h1>
            <p className="truncate text-sm text-soft">
              <bdi>{track.artist}</bdi>
            </p>
          </div>
          <Toggle audio={audio} />
        </div>
        {/* Clipped, or the slider's tall thumb would take the clicks meant for the link below. */}
        <SeekSlider
          seconds={seconds}
          duration={duration}
          onSeek={audio.seek}
          className="min-h-2 flex-1 overflow-hidden"
        >
          {(fraction) => (
            <>
              <Waveform
                waveform={track.waveform}
                bars={72}
                fraction={fraction}
                className="h-full sm:hidden"
              />
              <Waveform
                waveform={track.waveform}
                bars={140}
                fraction={fraction}
                className="h-full max-sm:hidden"
              />
            </>
          )}
        </SeekSlider>
        <div className="flex justify-between gap-3 text-xs whitespace-nowrap text-soft">
          {status === 'failed' ? (
            <span role="alert" className="truncate text-accent">
              The audio did not load.
            </span>
          ) : (
            <span className="truncate tabular-nums">
              {formatTime(seconds)}
              {length && ` / ${length}`}
            </span>
          )}
          <LinkOut track={track} className="link font-semibold text-ink">
            {track.preview ? 'Unlock on Stemma' : 'Open on Stemma'}
          </LinkOut>
        </div>
      </div>
      <audio {...audio.props} />
    </div>
  );
}

export function EmbedPlayer({ track, startAt, network }: Props & { network: Network }): ReactNode {
  const [isRevealed, setRevealed] = useState(false);
  if (!track.warning || isRevealed)
    return (
      <NetworkContext value={network}>
        <Deck track={track} startAt={startAt} />
      </NetworkContext>
    );
  return (
    <EmbedNotice title={track.title}>
      {track.warning}
      <button
        type="button"
        onClick={() => setRevealed(true)}
        className="mx-auto mt-3 block min-h-10 rounded-full border border-edge px-4 font-semibold text-ink hover:bg-well"
      >
        Show it
      </button>
    </EmbedNotice>
  );
}
