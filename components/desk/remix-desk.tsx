'use client';

import { clsx } from 'clsx';
import { FileAudio, Library, RotateCcw } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useEffectEvent, useState } from 'react';
import { Desk, type DeskOptions } from '@/lib/4-features/desk/desk';
import type { RenderedRemix } from '@/lib/4-features/desk/finish';
import { pause } from '@/lib/4-features/player/controls';
import { playerStore } from '@/lib/4-features/player/state';
import { Button } from '../ui/button';
import { FileButton } from '../ui/field';
import { Note } from '../ui/note';
import { LoadingLines } from '../ui/section';
import { usePageDrop } from '../ui/use-page-drop';
import { LaneFields } from './lane-fields';
import { RenderFooter } from './render-footer';
import { SoundPicker, type SoundSearch } from './sound-picker';
import { Timeline } from './timeline';
import { DeskContext, useDesk, useDeskState } from './use-desk';
import { useDeskKeys } from './use-desk-keys';

type Actions = {
  search: SoundSearch;
  onRender(result: RenderedRemix): Promise<void>;
};

function Workspace({ search, onRender }: Actions): ReactNode {
  const desk = useDesk();
  const refusal = useDeskState((state) => state.refusal);
  const playing = useDeskState((state) => state.playing);
  const [picking, setPicking] = useState(false);
  const addFiles = useCallback((files: File[]) => desk.addFiles(files), [desk]);
  const { dragging } = usePageDrop(addFiles);
  useDeskKeys(desk);

  // The desk and the player bar take turns.
  useEffect(() => {
    if (!playing) return;
    if (playerStore.getState().playing) pause();
    return playerStore.subscribe(
      (player, before) => player.playing && !before.playing && desk.transport.stop(),
    );
  }, [playing, desk]);

  return (
    <div className="space-y-5">
      <div
        className={clsx(
          'overflow-hidden rounded-2xl border bg-card',
          dragging ? 'border-accent ring-2 ring-accent' : 'border-line',
        )}
      >
        <Timeline />
        <div className="flex flex-wrap gap-2 border-t border-line p-3">
          <Button icon={Library} onClick={() => setPicking(true)}>
            Add a sound
          </Button>
          <FileButton icon={FileAudio} label="Add your files" multiple onFiles={addFiles}>
            Add your files
          </FileButton>
          <Button variant="quiet" icon={RotateCcw} className="sm:ml-auto" onClick={() => desk.startOver()}>
            Start over
          </Button>
        </div>
      </div>
      {refusal && <Note tone="problem">{refusal}</Note>}
      <LaneFields />
      <RenderFooter onRender={onRender} />
      <details className="text-sm text-soft">
        <summary className="py-1">Handles and keys</summary>
        <ul className="mt-2 list-disc space-y-1 pl-5">
          <li>
            Drag a clip to move it, its edges to trim, its top corners to fade and its bottom right corner to
            loop. Hold Alt to ignore the grid.
          </li>
          <li>To repeat a one-shot on the beat, set its length in beats and then loop it.</li>
          <li>Space plays and stops. Ctrl or ⌘ with Z undoes; add Shift to redo.</li>
          <li>
            On a clip, ← and → move it (a bar with Shift), M mutes, S solos, D duplicates and Delete removes.
          </li>
          <li>If the mix would clip, rendering turns all of it down.</li>
        </ul>
      </details>
      {picking && (
        <SoundPicker
          search={search}
          onClose={() => setPicking(false)}
          onPick={(sound) => {
            desk.addSound(sound);
            setPicking(false);
          }}
        />
      )}
    </div>
  );
}

/**
 * The remix editor.
 * `initial` and `bpm` are read when a draft opens. The functions may change at any time: Retry uses the latest.
 */
export function RemixDesk({ draftId, bpm, initial, load, ...actions }: DeskOptions & Actions): ReactNode {
  const [desk, setDesk] = useState<Desk>();
  const latestLoad = useEffectEvent(load);
  const create = useEffectEvent((id: string) => new Desk({ draftId: id, bpm, initial, load: latestLoad }));
  // In an effect, because the server cannot see the draft.
  useEffect(() => {
    const opened = create(draftId);
    opened.open();
    setDesk(opened);
    return () => opened.close();
  }, [draftId]);

  if (!desk) return <LoadingLines label="Opening the desk" />;
  return (
    <DeskContext value={desk}>
      <Workspace key={draftId} {...actions} />
    </DeskContext>
  );
}
