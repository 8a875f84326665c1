'use client';

import { ListMusic, SkipBack, SkipForward, X } from 'lucide-react';
import dynamic from 'next/dynamic';
import { type ReactNode, useEffect, useState } from 'react';
import { formatTime } from '@/lib/1-base/text/format';
import { trackPath } from '@/lib/3-domain/track/types';
import { dismissError, next, play, previous, retryUnlock, seek } from '@/lib/4-features/player/controls';
import { connectMediaSession } from '@/lib/4-features/player/media-session';
import { currentOf, step } from '@/lib/4-features/player/queue';
import { handleShortcut } from '@/lib/4-features/player/shortcuts';
import { Cover } from '../ui/artwork';
import { IconButton } from '../ui/button';
import { Link } from '../ui/link';
import { PlayButton } from './play-button';
import { SeekSlider } from './seek-slider';
import { OrderToggles, VolumeControl } from './toggles';
import { usePlayer } from './use-player';

const QueuePanel = dynamic(() => import('./queue-panel').then((module) => module.QueuePanel), { ssr: false });

function Timeline(): ReactNode {
  const seconds = usePlayer((state) => state.seconds);
  const duration = usePlayer((state) => state.duration);
  return (
    <div className="flex min-w-0 flex-1 items-center gap-3 text-xs text-soft tabular-nums max-md:order-first max-md:basis-full">
      <span>{formatTime(seconds)}</span>
      <SeekSlider
        seconds={seconds}
        duration={duration}
        onSeek={seek}
        className="flex h-6 flex-1 items-center"
      >
        {(fraction) => (
          <div className="h-1 w-full overflow-hidden rounded-full bg-wave">
            <div className="h-full bg-accent" style={{ width: `${fraction * 100}%` }} />
          </div>
        )}
      </SeekSlider>
      <span>{formatTime(duration)}</span>
    </div>
  );
}

/** The player at the foot of every page. Lives in the root layout, so the music carries on from page to page. */
export function PlayerBar(): ReactNode {
  const queue = usePlayer((state) => state.queue);
  const error = usePlayer((state) => state.error);
  const [queueOpen, setQueueOpen] = useState(false);
  const lock = usePlayer((state) => state.lock);

  useEffect(connectMediaSession, []);
  useEffect(() => {
    window.addEventListener('keydown', handleShortcut);
    return () => window.removeEventListener('keydown', handleShortcut);
  }, []);

  const track = currentOf(queue);
  if (!track) return null;
  return (
    <section
      aria-label="Player"
      className="fixed inset-x-0 bottom-0 z-30 border-t border-line bg-card pb-[env(safe-area-inset-bottom)]"
    >
      {error && (
        <div className="flex items-center justify-center gap-2 border-b border-line px-4 text-sm text-accent">
          <p role="alert" className="py-1 wrap-anywhere">
            {error}
          </p>
          {lock === 'preview' && (
            <button type="button" className="link shrink-0 py-1 font-semibold" onClick={retryUnlock}>
              Try again
            </button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={dismissError} />
        </div>
      )}
      <div className="mx-auto flex max-w-6xl flex-wrap items-center gap-x-1 px-4 pt-1 pb-2 sm:px-6 md:gap-x-4 md:py-3">
        <div className="flex min-w-0 items-center gap-3 max-md:flex-1 md:w-56">
          <Cover url={track.coverUrl} className="size-11 rounded-md" />
          <div className="min-w-0 text-sm">
            <Link
              id="now-playing"
              href={trackPath(track)}
              className="block truncate py-0.5 font-semibold hover:underline"
            >
              {track.title}
            </Link>
            <div className="flex items-center gap-1.5">
              {(lock === 'preview' || lock === 'unlocking') && (
                <span role="status" className="shrink-0 rounded bg-well px-1.5 text-xs font-semibold">
                  {lock === 'preview' ? 'Preview' : 'Unlocking…'}
                </span>
              )}
              <Link href={track.artistPath} className="truncate py-0.5 text-soft hover:underline">
                {track.artist}
              </Link>
            </div>
          </div>
        </div>
        <div className="flex items-center gap-1">
          <IconButton icon={SkipBack} label="Previous" onClick={previous} />
          <PlayButton trackId={track.id} onPlay={play} describedBy="now-playing" />
          <IconButton icon={SkipForward} label="Next" disabled={step(queue, 1) === null} onClick={next} />
        </div>
        <Timeline />
        <div className="flex items-center gap-1 max-lg:hidden">
          <OrderToggles />
          <VolumeControl />
        </div>
        <IconButton
          icon={ListMusic}
          label="Queue"
          aria-haspopup="dialog"
          onClick={() => setQueueOpen(true)}
        />
      </div>
      {queueOpen && <QueuePanel onClose={() => setQueueOpen(false)} />}
    </section>
  );
}
