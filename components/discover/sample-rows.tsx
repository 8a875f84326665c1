'use client';

import type { ReactNode } from 'react';
import { formatTime } from '@/lib/1-base/text/format';
import type { Card } from '@/lib/3-domain/track/card';
import { trackPath } from '@/lib/3-domain/track/types';
import { WARNINGS } from '@/lib/3-domain/track/warning';
import { playTrack } from '@/lib/4-features/player/controls';
import { PlayButton } from '../player/play-button';
import { GatedMark } from '../track/gated-mark';
import { CardWaveform } from '../track/track-card';
import { Cover } from '../ui/artwork';
import { buttonClass } from '../ui/button';
import { Link } from '../ui/link';

function SampleRow({ card }: { card: Card }): ReactNode {
  const track = card.playable;
  const facts = [
    track.artist,
    card.kind,
    formatTime(track.durationSeconds),
    card.warning && WARNINGS[card.warning],
  ];
  return (
    <li className="flex items-center gap-3 py-3 sm:gap-4">
      {/* Alone in its queue: someone trying sounds does not want the next to start. */}
      <PlayButton
        trackId={track.id}
        size="small"
        describedBy={`row-${track.id}`}
        onPlay={() => playTrack(track, [track])}
      />
      <Cover url={card.warning ? null : track.coverUrl} className="size-14 rounded-md max-sm:hidden" />
      <div className="min-w-0 flex-1">
        <h3 className="flex items-center gap-1.5 font-semibold">
          <Link id={`row-${track.id}`} href={trackPath(track)} className="truncate hover:underline">
            {track.title}
          </Link>
          {track.preview && <GatedMark trackId={track.id} />}
        </h3>
        <p className="truncate text-sm text-soft">{facts.filter(Boolean).join(' · ')}</p>
        <p className="text-sm tabular-nums">{card.note}</p>
      </div>
      <CardWaveform card={card} bars={80} className="h-9 w-1/4 max-md:hidden" />
      {card.remixable && (
        <Link href={`/remix/${track.id}`} aria-describedby={`row-${track.id}`} className={buttonClass()}>
          Remix
        </Link>
      )}
    </li>
  );
}

export function SampleRows({ cards }: { cards: Card[] }): ReactNode {
  return (
    <ul className="divide-y divide-line border-y border-line">
      {cards.map((card) => (
        <SampleRow key={card.playable.id} card={card} />
      ))}
    </ul>
  );
}
