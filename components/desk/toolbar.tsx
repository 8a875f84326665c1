import { Magnet, Play, Redo2, ScanLine, SkipBack, Square, Undo2, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { MAX_BPM, MIN_BPM } from '@/lib/1-base/music/tempo';
import { formatTime } from '@/lib/1-base/text/format';
import { barAndBeat } from '@/lib/4-features/desk/grid';
import { Button, IconButton } from '../ui/button';
import { NumberField } from './number-field';
import { useDesk, useDeskState } from './use-desk';

function Clock(): ReactNode {
  const bar = useDeskState(({ position, history }) => barAndBeat(position, history.present.bpm));
  const time = useDeskState(({ position }) => formatTime(position));
  return (
    <p className="ml-1 min-w-24 rounded-lg bg-well px-3 py-2 text-sm tabular-nums">
      <span className="sr-only">Bar </span>
      <span className="font-semibold">{bar}</span> <span className="ml-1 text-soft">{time}</span>
    </p>
  );
}

type Props = { snap: boolean; onSnap(snap: boolean): void; onZoom(factor: number): void; onFit(): void };

/** The remix editor's playback, undo, snap and zoom controls. */
export function Toolbar({ snap, onSnap, onZoom, onFit }: Props): ReactNode {
  const desk = useDesk();
  const playing = useDeskState((state) => state.playing);
  const { past, present, future } = useDeskState((state) => state.history);
  return (
    <div className="flex flex-wrap items-center gap-x-5 gap-y-2 border-b border-line p-3">
      <div className="flex items-center gap-1">
        <Button
          variant="primary"
          icon={playing ? Square : Play}
          className="w-24"
          onClick={() => desk.transport.toggle()}
        >
          {playing ? 'Stop' : 'Play'}
        </Button>
        <IconButton icon={SkipBack} label="Back to the start" onClick={() => desk.transport.seek(0)} />
        <Clock />
      </div>
      <NumberField
        label="Tempo (BPM)"
        className="flex items-center gap-2 *:my-0 [&_input]:w-22 [&_input]:py-1.5"
        value={present.bpm}
        min={MIN_BPM}
        max={MAX_BPM}
        onChange={(bpm) => desk.setTempo(bpm)}
      />
      <div className="flex items-center gap-1 sm:ml-auto">
        <IconButton
          icon={Magnet}
          label="Snap to the grid"
          aria-pressed={snap}
          onClick={() => onSnap(!snap)}
        />
        <IconButton icon={ZoomOut} label="Zoom out" onClick={() => onZoom(0.5)} />
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => onZoom(2)} />
        <IconButton icon={ScanLine} label="Zoom to fit" onClick={onFit} />
        <span className="mx-1 h-6 w-px bg-line" />
        <IconButton
          icon={Undo2}
          label="Undo"
          aria-disabled={past.length === 0}
          className="aria-disabled:opacity-30"
          onClick={() => desk.undo()}
        />
        <IconButton
          icon={Redo2}
          label="Redo"
          aria-disabled={future.length === 0}
          className="aria-disabled:opacity-30"
          onClick={() => desk.redo()}
        />
      </div>
    </div>
  );
}
