'use client';

import { Repeat, Repeat1, Shuffle, Volume2, VolumeX } from 'lucide-react';
import type { ReactNode } from 'react';
import { cycleRepeat, setVolume, toggleMute, toggleShuffle } from '@/lib/4-features/player/controls';
import { IconButton } from '../ui/button';
import { usePlayer } from './use-player';

const REPEAT_LABELS = { off: 'Repeat: off', all: 'Repeat: all', one: 'Repeat: this track' };

/** The shuffle and repeat buttons. */
export function OrderToggles(): ReactNode {
  const { repeat, unshuffled } = usePlayer((state) => state.queue);
  return (
    <>
      <IconButton icon={Shuffle} label="Shuffle" aria-pressed={unshuffled !== null} onClick={toggleShuffle} />
      <IconButton
        icon={repeat === 'one' ? Repeat1 : Repeat}
        label={REPEAT_LABELS[repeat]}
        aria-pressed={repeat !== 'off'}
        onClick={cycleRepeat}
      />
    </>
  );
}

export function VolumeControl(): ReactNode {
  const muted = usePlayer((state) => state.muted);
  const volume = usePlayer((state) => state.volume);
  return (
    <>
      <IconButton
        icon={muted || volume === 0 ? VolumeX : Volume2}
        label="Mute"
        aria-pressed={muted}
        onClick={toggleMute}
      />
      <input
        type="range"
        aria-label="Volume"
        min={0}
        max={1}
        step={0.05}
        value={muted ? 0 : volume}
        onChange={({ target }) => setVolume(target.valueAsNumber)}
        className="h-6 w-24"
      />
    </>
  );
}
