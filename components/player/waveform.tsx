import { type ReactNode, useMemo } from 'react';
import { waveformBars } from '@/lib/3-domain/track/waveform';

type Props = {
  waveform: string | undefined;
  bars: number;
  fraction?: number /** Fractions of the width. The rest is faded, and the accent starts here. */;
  window?: [from: number, to: number];
  className?: string;
};

const between = (from: number, to: number): string => `inset(0 ${100 - to * 100}% 0 ${from * 100}%)`;

/** Draws a waveform, with `fraction` of it in the accent colour. It handles no input. */
export function Waveform({ waveform, bars, fraction = 0, window, className }: Props): ReactNode {
  const path = useMemo(
    () =>
      waveformBars(waveform, bars)
        .map((level, index) => {
          const height = Math.max(1, Math.round(level * 50));
          return `M${index * 3} ${50 - height}h2v${height * 2}h-2z`;
        })
        .join(''),
    [waveform, bars],
  );
  const drawing = (colour: string, clipPath?: string): ReactNode => (
    <svg
      aria-hidden="true"
      viewBox={`0 0 ${bars * 3 - 1} 100`}
      preserveAspectRatio="none"
      className={`absolute inset-0 size-full ${colour}`}
      style={{ clipPath }}
    >
      <path d={path} />
    </svg>
  );
  return (
    <div className={`relative ${className}`}>
      {drawing(window ? 'fill-wave opacity-35' : 'fill-wave')}
      {window && drawing('fill-edge', between(...window))}
      {fraction > 0 && drawing('fill-accent', between(window?.[0] ?? 0, fraction))}
    </div>
  );
}
