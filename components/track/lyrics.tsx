'use client';

import { clsx } from 'clsx';
import { type ReactNode, useMemo } from 'react';
import { parseLyrics } from '@/lib/1-base/music/lyrics';
import { useWhileCurrent } from '../player/use-player';

/** Timed lyrics light up line by line as the track plays. */
export function Lyrics({
  trackId,
  text,
  language,
}: {
  trackId: string;
  text: string;
  language?: string;
}): ReactNode {
  const lines = useMemo(() => parseLyrics(text).map((line, index) => ({ ...line, index })), [text]);
  const sung = useWhileCurrent(trackId, ({ seconds }) =>
    lines.findLastIndex((line) => line.seconds !== null && line.seconds <= seconds),
  );
  return (
    <div lang={language} className="font-serif text-lg leading-relaxed wrap-anywhere">
      {lines.map(({ text: words, index }) => (
        <p
          key={index}
          dir="auto"
          aria-current={index === sung || undefined}
          className={clsx('min-h-[1lh]', index === sung && 'text-accent')}
        >
          {words}
        </p>
      ))}
    </div>
  );
}
