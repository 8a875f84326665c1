'use client';

import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { jumpTo, moveInQueue, removeFromQueue, setEvenLoudness } from '@/lib/4-features/player/controls';
import { SHORTCUTS } from '@/lib/4-features/player/shortcuts';
import { Cover } from '../ui/artwork';
import { Dialog } from '../ui/dialog';
import { CheckField } from '../ui/field';
import { SortableList } from '../ui/sortable-list';
import { OrderToggles, VolumeControl } from './toggles';
import { usePlayer } from './use-player';

export function QueuePanel({ onClose }: { onClose(): void }): ReactNode {
  const queue = usePlayer((state) => state.queue);
  const evenLoudness = usePlayer((state) => state.evenLoudness);
  return (
    <Dialog title="Queue" onClose={onClose}>
      <SortableList
        label="Queue"
        items={queue.items}
        nameOf={({ title }) => title}
        onMove={moveInQueue}
        onRemove={({ id }) => {
          if (queue.items.length === 1) onClose();
          removeFromQueue(id);
        }}
        className="-mx-2 max-h-[45dvh] overflow-y-auto"
        itemClassName="flex items-center gap-1 rounded-lg px-2 py-1"
      >
        {(track, controls, index) => (
          <>
            <button
              type="button"
              aria-current={index === queue.index}
              onClick={() => jumpTo(index)}
              className="flex min-w-0 flex-1 items-center gap-3 text-left text-sm"
            >
              <Cover url={track.coverUrl} className="size-10 rounded" />
              <span className="min-w-0">
                <span className={clsx('block truncate font-medium', index === queue.index && 'text-accent')}>
                  {track.title}
                </span>
                <span className="block truncate text-soft">{track.artist}</span>
              </span>
            </button>
            {controls}
          </>
        )}
      </SortableList>
      <div className="flex items-center gap-1 border-t border-line pt-3">
        <OrderToggles />
        <span className="flex-1" />
        <VolumeControl />
      </div>
      <CheckField
        isSwitch
        label="Even out loudness"
        hint="Every track plays at about the same level. An album keeps its own contrasts."
        checked={evenLoudness}
        onChange={setEvenLoudness}
      />
      <details className="text-sm max-sm:hidden">
        <summary className="text-soft">Keyboard shortcuts</summary>
        <dl className="mt-3 grid grid-cols-[auto_1fr] gap-x-4 gap-y-1.5">
          {SHORTCUTS.map(({ shown, does }) => (
            <div key={shown} className="contents">
              <dt>
                <kbd className="rounded bg-well px-1.5 py-0.5 font-sans">{shown}</kbd>
              </dt>
              <dd>{does}</dd>
            </div>
          ))}
        </dl>
      </details>
    </Dialog>
  );
}
