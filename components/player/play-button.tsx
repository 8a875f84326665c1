'use client';

import { clsx } from 'clsx';
import { Pause, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { pause } from '@/lib/4-features/player/controls';
import { useWhileCurrent } from './use-player';

const SIZES = { small: 'size-9', medium: 'size-11', large: 'size-14 sm:size-16' };

type Props = {
  trackId: string;
  onPlay(): void;
  size?: keyof typeof SIZES;
  /** The id of the element that names the track. */
  describedBy?: string;
  className?: string;
};

export function PlayButton({ trackId, onPlay, size = 'medium', describedBy, className }: Props): ReactNode {
  const playing = useWhileCurrent(trackId, (state) => state.playing);
  const waiting = useWhileCurrent(trackId, (state) => state.playing && state.buffering);
  const Icon = playing ? Pause : Play;
  return (
    <button
      type="button"
      aria-label={playing ? 'Pause' : 'Play'}
      aria-describedby={describedBy}
      onClick={playing ? pause : onPlay}
      className={clsx(
        'grid shrink-0 place-items-center rounded-full transition-transform hover:scale-105',
        size === 'small' && !playing ? 'bg-well' : 'bg-accent text-on-accent',
        waiting && 'animate-pulse',
        SIZES[size],
        className,
      )}
    >
      <Icon aria-hidden fill="currentColor" className={clsx('size-2/5', !playing && 'translate-x-px')} />
    </button>
  );
}
