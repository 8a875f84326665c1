'use client';

import { type ReactNode, useEffect, useMemo } from 'react';
import { bounded, formatTime } from '@/lib/1-base/text/format';
import type { Page } from '@/lib/1-base/util/page';
import { pinnedAt, pinnedWithin, spreadOut } from '@/lib/3-domain/social/moment';
import type { Post } from '@/lib/3-domain/social/types';
import type { Playable } from '@/lib/3-domain/track/playable';
import { playTrack, seek } from '@/lib/4-features/player/controls';
import { useWhileCurrent } from '../player/use-player';
import { Avatar } from '../ui/artwork';
import { useIsMutedOrBlocked } from '../viewer/use-viewer';
import { useReferences } from './use-references';

/** The waveform carries the newest 200 comments. */
const MAX_PAGES = 4;
/** How many marks fit side by side, as buttons large enough to press. */
const LAYOUTS = [
  { slots: 9, className: 'lg:hidden' },
  { slots: 24, className: 'max-lg:hidden' },
];

/** Pinned comments: their authors under the waveform, and their words as the playhead passes. */
export function Moments({ track, first }: { track: Playable; first: Page<Post> | null }): ReactNode {
  const { items, hasMore, busy, error, pageCount, more } = useReferences(track.id, 'comments', first);
  const duration = useWhileCurrent(track.id, (state) => state.duration) || track.durationSeconds;
  const isCurrent = useWhileCurrent(track.id, () => true);
  const wantsMore = isCurrent && hasMore && !busy && !error && pageCount < MAX_PAGES;
  useEffect(() => void (wantsMore && more()));

  const within = useMemo(() => pinnedWithin(items ?? [], duration), [items, duration]);
  const isMutedOrBlocked = useIsMutedOrBlocked(within.map(({ author }) => author.address));
  const pinned = within.filter(({ author }) => !isMutedOrBlocked(author.address));
  const passing = useWhileCurrent(track.id, ({ seconds }) => pinnedAt(pinned, seconds));
  if (pinned.length === 0) return null;

  return (
    <section aria-label="Pinned moments" className="relative h-6">
      {LAYOUTS.flatMap(({ slots, className }) =>
        spreadOut(pinned, duration, slots).map(([slot, { id, author, moment, text }]) => (
          <button
            key={`${slots}:${slot}`}
            type="button"
            aria-label={`${author.name} at ${formatTime(moment)}`}
            title={`${author.name}: ${bounded(text, 140)}`}
            style={{ left: `clamp(0px, calc(${(moment / duration) * 100}% - 0.75rem), 100% - 1.5rem)` }}
            className={`absolute grid size-6 place-items-center rounded-full ${id === passing?.id ? 'ring-2 ring-accent' : ''} ${className}`}
            onClick={() => (isCurrent ? seek(moment) : playTrack(track, undefined, moment))}
          >
            <Avatar profile={author} className="size-5 text-[0.65rem]" />
          </button>
        )),
      )}
      {passing && (
        <p
          data-testid="passing-comment"
          style={{
            left: `${(passing.moment / duration) * 100}%`,
            translate: `-${(passing.moment / duration) * 100}%`,
          }}
          className="pointer-events-none absolute bottom-7 w-max max-w-full rounded-xl bg-ink px-3 py-1 text-sm text-page shadow-lg"
        >
          <span className="line-clamp-2 wrap-anywhere">
            <bdi className="font-semibold">{bounded(passing.author.name, 24)}</bdi> <bdi>{passing.text}</bdi>
          </span>
        </p>
      )}
    </section>
  );
}
