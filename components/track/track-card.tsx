'use client';

import { type ReactNode, useId } from 'react';
import { formatTime } from '@/lib/1-base/text/format';
import type { Card } from '@/lib/3-domain/track/card';
import { trackPath } from '@/lib/3-domain/track/types';
import { PlayButton } from '../player/play-button';
import { useWhileCurrent } from '../player/use-player';
import { Waveform } from '../player/waveform';
import { Cover } from '../ui/artwork';
import { Link } from '../ui/link';
import { ContentWarningCover } from '../viewer/content-warning';
import { ExplicitMark } from './explicit-mark';
import { GatedMark } from './gated-mark';

/** A card's waveform, which fills as its track plays. */
export function CardWaveform({
  card,
  bars,
  className,
}: {
  card: Card;
  bars: number;
  className: string;
}): ReactNode {
  const fraction = useWhileCurrent(card.playable.id, ({ seconds, duration }) =>
    duration > 0 ? seconds / duration : 0,
  );
  return <Waveform waveform={card.waveform} bars={bars} fraction={fraction} className={className} />;
}

/** A card's kind, length and price, on one line. */
export const cardFacts = ({ kind, playable, price }: Card): string =>
  [kind !== 'Track' && kind, playable.durationSeconds > 0 && formatTime(playable.durationSeconds), price]
    .filter(Boolean)
    .join(' · ');

export function TrackCard({
  card,
  eager,
  onPlay,
}: {
  card: Card;
  eager: boolean;
  onPlay(): void;
}): ReactNode {
  const track = card.playable;
  const titleId = useId();
  return (
    <li className="min-w-0">
      <ContentWarningCover
        id={track.id}
        warning={card.warning}
        author={card.author}
        className="aspect-square rounded-xl p-3"
      >
        <div className="relative">
          <Link href={trackPath(track)} tabIndex={-1} aria-hidden>
            <Cover size="medium" eager={eager} url={track.coverUrl} className="rounded-xl shadow-md" />
          </Link>
          <PlayButton
            trackId={track.id}
            onPlay={onPlay}
            describedBy={titleId}
            className="absolute right-2 bottom-2 shadow-lg"
          />
        </div>
      </ContentWarningCover>
      <CardWaveform card={card} bars={48} className="mt-3 h-6" />
      <h3 className="mt-2 flex items-center gap-1.5 font-semibold">
        <Link id={titleId} href={trackPath(track)} title={track.title} className="truncate hover:underline">
          {track.title}
        </Link>
        {card.explicit && <ExplicitMark />}
        {track.preview && <GatedMark trackId={track.id} />}
      </h3>
      <Link href={track.artistPath} className="block truncate py-0.5 text-sm text-soft hover:underline">
        {track.artist}
      </Link>
      <p className="truncate text-xs text-soft tabular-nums">{cardFacts(card)}</p>
      {card.note && <p className="mt-1 text-xs font-semibold tabular-nums">{card.note}</p>}
    </li>
  );
}
