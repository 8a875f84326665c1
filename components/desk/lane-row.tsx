import { clsx } from 'clsx';
import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { GAIN_DB, type Lane, nameOf, soundOf } from '@/lib/4-features/desk/arrangement';
import { audioOf } from '@/lib/4-features/desk/state';
import { Button, Spinner } from '../ui/button';
import { Clip } from './clip';
import { type Scale, useDesk, useDeskState } from './use-desk';

const TOGGLES = [
  ['muted', 'Mute'],
  ['solo', 'Solo'],
] as const;

function LaneHead({ lane, selected }: { lane: Lane; selected: boolean }): ReactNode {
  const desk = useDesk();
  const [name, sound] = [nameOf(lane), soundOf(lane)];
  return (
    <div
      className={clsx(
        'sticky left-0 z-20 flex w-(--head) shrink-0 flex-col justify-center border-r border-line px-2 py-1.5 sm:px-3',
        selected ? 'bg-well' : 'bg-card',
      )}
    >
      <button type="button" title={name} aria-current={selected} className="min-w-0 rounded text-left">
        <span className="flex items-center gap-1 text-sm font-semibold">
          {sound?.gated && <Lock size={12} role="img" aria-label="Gated" className="shrink-0" />}
          <span className="truncate">{name}</span>
        </span>
        <span className="block truncate text-xs text-soft">{sound?.artist ?? 'Your file'}</span>
      </button>
      <div className="mt-1.5 flex items-center gap-1">
        {TOGGLES.map(([key, label]) => (
          <button
            key={key}
            type="button"
            title={label}
            aria-label={`${label} ${name}`}
            aria-pressed={lane[key]}
            onClick={() => desk.editLane(lane.id, { [key]: !lane[key] })}
            className="size-7 shrink-0 rounded-md border border-edge text-xs font-bold aria-pressed:border-accent aria-pressed:bg-accent aria-pressed:text-on-accent"
          >
            {label[0]}
          </button>
        ))}
        <input
          type="range"
          {...GAIN_DB}
          step={0.5}
          value={lane.gainDb}
          title={`${lane.gainDb} dB`}
          aria-label={`Level of ${name}`}
          aria-valuetext={`${lane.gainDb} decibels`}
          onChange={({ target }) => desk.editLane(lane.id, { gainDb: target.valueAsNumber }, 'fader')}
          onDoubleClick={() => desk.editLane(lane.id, { gainDb: 0 })}
          onPointerUp={() => desk.endGesture()}
          onBlur={() => desk.endGesture()}
          className="ml-1 hidden h-6 min-w-0 flex-1 sm:block"
        />
      </div>
    </div>
  );
}

type Props = { lane: Lane; scale: Scale; audible: boolean; onRemove(): void };

/** One lane of the remix editor: its controls and its clip. */
export function LaneRow({ lane, scale, audible, onRemove }: Props): ReactNode {
  const desk = useDesk();
  const audio = useDeskState((state) => audioOf(state, lane));
  const selected = useDeskState(({ selectedId }) => selectedId === lane.id);
  const select = (): void => desk.select(lane.id);
  return (
    <li
      aria-label={nameOf(lane)}
      onFocus={select}
      onPointerUp={select}
      className="flex min-h-22 border-t border-line"
    >
      <LaneHead lane={lane} selected={selected} />
      <div data-lane className="relative flex min-w-0 flex-1 items-center">
        {audio.status === 'ready' ? (
          <Clip {...{ lane, audio, scale, selected, audible, onRemove }} />
        ) : (
          <div className="sticky left-(--head) z-10 flex max-w-[calc(100cqw-var(--head))] flex-wrap items-center gap-x-3 gap-y-2 bg-card p-3 text-sm">
            {audio.status === 'loading' ? (
              <p role="status" className="flex items-center gap-2 text-soft">
                <Spinner /> Loading…
              </p>
            ) : (
              <>
                <p role="alert" className="text-accent wrap-anywhere">
                  {audio.message}
                </p>
                {audio.canRetry && <Button onClick={() => desk.retry(lane.source)}>Retry</Button>}
                <Button onClick={onRemove}>Remove</Button>
              </>
            )}
          </div>
        )}
      </div>
    </li>
  );
}
