import { clsx } from 'clsx';
import { Repeat } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useMemo, useRef } from 'react';
import { clamp, type Lane, MAX_SECONDS, nameOf, type Span, spanOf } from '@/lib/4-features/desk/arrangement';
import { dragged, type Handle } from '@/lib/4-features/desk/edits';
import { BEATS_PER_BAR, barAndBeat, beatSeconds } from '@/lib/4-features/desk/grid';
import { waveformPath } from '@/lib/4-features/desk/peaks';
import type { ReadyAudio } from '@/lib/4-features/desk/state';
import { type Scale, useDesk } from './use-desk';

const MAX_COLUMNS = 6000;
/** A click wobbles, and must not snap a clip that was placed off the grid. */
const DRAG_AFTER_PIXELS = 3;
/** Handles would bury a narrower clip, so some move outside it and the rest wait for a zoom. */
const ROOMY_PIXELS = 40;
const MIN_PIXELS = 8;
const FINE_STEP_SECONDS = 0.01;

function Drawing({ peaks, span, width }: { peaks: Float32Array; span: Span; width: number }): ReactNode {
  const { from, part, length, fadeIn, fadeOut } = span;
  const columns = clamp(Math.round(width), 1, MAX_COLUMNS);
  const wave = useMemo(
    () => waveformPath(peaks, { from, part, length }, columns),
    [peaks, from, part, length, columns],
  );
  const x = (seconds: number): number => (seconds / (length || 1)) * columns;
  const passes = x(part) < 6 ? 0 : Math.ceil(length / part - 1e-6);
  const seams = Array.from({ length: passes }, (_, pass) => (pass ? `M${x(pass * part)} -110V110` : '')).join(
    '',
  );
  return (
    <svg
      aria-hidden
      viewBox={`0 -110 ${columns} 220`}
      preserveAspectRatio="none"
      className="size-full rounded-md *:[vector-effect:non-scaling-stroke]"
    >
      <path d={wave} fill="currentColor" opacity={0.75} />
      <path d={seams} className="stroke-edge" strokeDasharray="2 3" />
      {fadeIn > 0 && <path d={`M0 110L${x(fadeIn)} -110H0Z`} className="fill-card/70 stroke-current" />}
      {fadeOut > 0 && (
        <path
          d={`M${columns} 110L${x(length - fadeOut)} -110H${columns}Z`}
          className="fill-card/70 stroke-current"
        />
      )}
    </svg>
  );
}

type Props = {
  lane: Lane;
  audio: ReadyAudio;
  scale: Scale;
  selected: boolean;
  audible: boolean;
  onRemove(): void;
};

/** A lane's sound on the timeline. Its handles are for pointers; the lane's fields do the same by keyboard. */
export function Clip({ lane, audio, scale, selected, audible, onRemove }: Props): ReactNode {
  const desk = useDesk();
  const drag = useRef<{ handle: Handle; x: number; lane: Lane; moved: boolean }>(undefined);
  const { pixelsPerSecond, step, bpm } = scale;
  const seconds = audio.buffer.duration;
  const span = spanOf(lane, seconds);
  const width = span.length * pixelsPerSecond;
  const short = width < ROOMY_PIXELS;
  const shortPass = span.part * pixelsPerSecond < ROOMY_PIXELS;

  /** Measured from the lane's edge, so that scrolling during a drag does not throw it off. */
  const xOf = ({ clientX, currentTarget }: PointerEvent): number =>
    clientX - (currentTarget.closest('[data-lane]')?.getBoundingClientRect().left ?? 0);

  const grab = (handle: Handle) => (event: PointerEvent) => {
    if (event.button !== 0 || drag.current) return;
    // A finger on an unselected clip scrolls the timeline.
    if (event.pointerType === 'touch' && !selected) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    desk.endGesture();
    drag.current = { handle, x: xOf(event), lane, moved: false };
  };

  function onPointerMove(event: PointerEvent): void {
    const held = drag.current;
    if (!held) return;
    const pixels = xOf(event) - held.x;
    held.moved ||= Math.abs(pixels) >= DRAG_AFTER_PIXELS;
    if (!held.moved) return;
    desk.editLane(
      lane.id,
      dragged(held.lane, seconds, held.handle, pixels / pixelsPerSecond, event.altKey ? 0 : step),
      'drag',
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const by = event.shiftKey ? BEATS_PER_BAR * beatSeconds(bpm) : step || FINE_STEP_SECONDS;
    const move = (delta: number): void =>
      desk.editLane(lane.id, dragged(lane, seconds, 'move', delta, event.shiftKey ? 0 : step), 'nudge');
    const actions: Record<string, () => void> = {
      arrowleft: () => move(-by),
      arrowright: () => move(by),
      home: () => desk.editLane(lane.id, { start: 0 }),
      m: () => desk.editLane(lane.id, { muted: !lane.muted }),
      s: () => desk.editLane(lane.id, { solo: !lane.solo }),
      d: () => desk.duplicate(lane),
      delete: onRemove,
      backspace: onRemove,
    };
    const action = actions[event.key.toLowerCase()];
    if (action) event.preventDefault();
    action?.();
  }

  const handle = (name: Handle, title: string, at: number, className: string, mark: ReactNode): ReactNode => (
    <span
      title={title}
      onPointerDown={grab(name)}
      style={{
        left:
          name === 'loop' || name === 'trimEnd'
            ? Math.max(MIN_PIXELS, at * pixelsPerSecond)
            : at * pixelsPerSecond,
      }}
      className={clsx(
        'absolute grid w-4 cursor-ew-resize place-items-center pointer-coarse:w-6',
        !selected && 'invisible group-hover:visible',
        className,
      )}
    >
      {mark}
    </span>
  );
  const edge = <span className="h-6 w-1.5 rounded-full bg-ink ring-1 ring-card" />;
  const dot = <span className="size-2.5 rounded-full bg-ink ring-1 ring-card" />;

  return (
    <div
      role="slider"
      tabIndex={0}
      aria-label={`Position of ${nameOf(lane)}`}
      aria-valuemin={0}
      aria-valuemax={MAX_SECONDS}
      aria-valuenow={Number(lane.start.toFixed(3))}
      aria-valuetext={`Bar ${barAndBeat(lane.start, bpm)}, ${lane.start.toFixed(2)} seconds`}
      onPointerDown={grab('move')}
      onPointerMove={onPointerMove}
      onLostPointerCapture={() => {
        drag.current = undefined;
        desk.endGesture();
      }}
      onKeyDown={onKeyDown}
      onKeyUp={() => desk.endGesture()}
      style={{ left: lane.start * pixelsPerSecond, width, minWidth: MIN_PIXELS }}
      className={clsx(
        'group absolute inset-y-2 cursor-grab select-none rounded-md bg-current/10 active:cursor-grabbing',
        audible ? 'text-accent' : 'text-wave',
        selected ? 'touch-pan-y ring-2 ring-current' : 'ring-1 ring-current/40',
      )}
    >
      <Drawing peaks={audio.peaks} span={span} width={width} />
      {!shortPass && handle('trimStart', 'Trim the start', 0, 'inset-y-4 -translate-x-1/4', edge)}
      {handle(
        'trimEnd',
        'Trim the end',
        span.part,
        clsx('inset-y-4', !shortPass && '-translate-x-3/4'),
        edge,
      )}
      {!short && handle('fadeIn', 'Fade in', span.fadeIn, '-top-1 h-5 -translate-x-1/4', dot)}
      {!short &&
        handle('fadeOut', 'Fade out', span.length - span.fadeOut, '-top-1 h-5 -translate-x-3/4', dot)}
      {handle(
        'loop',
        'Loop',
        span.length,
        clsx('-bottom-1 h-5', !short && '-translate-x-3/4'),
        <Repeat size={16} aria-hidden className="rounded bg-ink p-0.5 text-card" />,
      )}
    </div>
  );
}
