'use client';

import { ListEnd } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatTime } from '@/lib/1-base/text/format';
import type { Card } from '@/lib/3-domain/track/card';
import { trackPath } from '@/lib/3-domain/track/types';
import { enqueue, playTrack } from '@/lib/4-features/player/controls';
import { PlayButton } from '../player/play-button';
import { ExplicitMark } from '../track/explicit-mark';
import { GatedMark } from '../track/gated-mark';
import { CardWaveform } from '../track/track-card';
import { Cover } from '../ui/artwork';
import { IconButton } from '../ui/button';
import { Link } from '../ui/link';

export function TrackRows({ cards, showCovers }: { cards: Card[]; showCovers: boolean }): ReactNode {
  const all = cards.map(({ playable }) => playable);
  return (
    <ol aria-label="Tracks" className="divide-y divide-line border-y border-line">
      {cards.map((card, index) => {
        const track = card.playable;
        return (
          <li key={track.id} className="flex items-center gap-3 py-2.5 sm:gap-4">
            <span className="w-6 text-right text-sm text-soft tabular-nums max-sm:hidden">{index + 1}</span>
            <PlayButton
              trackId={track.id}
              size="small"
              describedBy={`row-${track.id}`}
              onPlay={() => playTrack(track, all)}
            />
            {showCovers && <Cover url={track.coverUrl} className="size-11 rounded-md" />}
            <div className="min-w-0 flex-1">
              <div className="flex items-center gap-1.5">
                <Link
                  id={`row-${track.id}`}
                  href={trackPath(track)}
                  className="truncate font-semibold hover:underline"
                >
                  {track.title}
                </Link>
                {card.explicit && <ExplicitMark />}
                {track.preview && <GatedMark trackId={track.id} />}
              </div>
              <p className="truncate text-sm text-soft">
                {[track.artist, card.price].filter(Boolean).join(' · ')}
              </p>
            </div>
            <CardWaveform card={card} bars={90} className="h-8 w-1/3 max-md:hidden" />
            <span className="text-sm text-soft tabular-nums">{formatTime(track.durationSeconds)}</span>
            <IconButton
              icon={ListEnd}
              label={`Add ${track.title} to the queue`}
              onClick={() => enqueue(track, 'last')}
            />
          </li>
        );
      })}
    </ol>
  );
}
