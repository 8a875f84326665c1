'use client';

import { clsx } from 'clsx';
import { type ReactNode, useRef, useState } from 'react';
import { formatTime } from '@/lib/1-base/text/format';

const KEY_STEPS: Record<string, number> = { ArrowLeft: -5, ArrowDown: -5, ArrowRight: 5, ArrowUp: 5 };

type Props = {
  seconds: number;
  duration: number;
  onSeek(seconds: number): void;
  className?: string;
  /** Draws the slider at a fraction from 0 to 1. */
  children(fraction: number): ReactNode;
};

/** A native slider over a drawing. A drag moves the drawing at once and seeks when it ends. */
export function SeekSlider({ seconds, duration, onSeek, className, children }: Props): ReactNode {
  const dragging = useRef(false);
  const [dragged, setDragged] = useState<number>();
  const value = Number(Math.min(dragged ?? seconds, duration).toFixed(2));

  function endDrag(to: number | undefined): void {
    dragging.current = false;
    setDragged(undefined);
    if (to !== undefined) onSeek(to);
  }

  return (
    <div className={clsx('relative rounded ring-within', className)}>
      {children(duration > 0 ? value / duration : 0)}
      <input
        type="range"
        aria-label="Seek"
        min={0}
        max={duration}
        step="any"
        value={value}
        aria-valuenow={value}
        aria-valuemin={0}
        aria-valuemax={duration}
        aria-valuetext={`${formatTime(value)} of ${formatTime(duration)}`}
        className="overlay-range"
        onPointerDown={() => {
          dragging.current = true;
        }}
        onPointerUp={() => endDrag(dragged)}
        onPointerCancel={() => endDrag(undefined)}
        onChange={({ target }) => (dragging.current ? setDragged : onSeek)(target.valueAsNumber)}
        onKeyDown={(event) => {
          const step = KEY_STEPS[event.key];
          if (!step || event.shiftKey) return;
          event.preventDefault();
          onSeek(Math.max(0, Math.min(duration, seconds + step)));
        }}
      />
    </div>
  );
}
