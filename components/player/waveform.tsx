import { type ReactNode, useMemo } from 'react';
import { waveformBars } from '@/lib/track/waveform';

type Props = { waveform: string | undefined; bars: number; fraction?: number; className?: string };

/** A drawing only. `fraction` of it is in the accent colour. */
export function Waveform({ waveform, bars, fraction = 0, className }: Props): ReactNode {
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
      {drawing('fill-wave')}
      {fraction > 0 && drawing('fill-accent', `inset(0 ${100 - fraction * 100}% 0 0)`)}
    </div>
  );
}
