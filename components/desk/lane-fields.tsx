import { CopyPlus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  GAIN_DB,
  type Lane,
  MAX_REPEATS,
  MAX_SECONDS,
  MIN_PART_SECONDS,
  nameOf,
  soundOf,
  spanOf,
} from '@/lib/4-features/desk/arrangement';
import { longestPart } from '@/lib/4-features/desk/edits';
import { barAndBeat, beatSeconds } from '@/lib/4-features/desk/grid';
import { bufferOf } from '@/lib/4-features/desk/state';
import { Button } from '../ui/button';
import { NumberField } from './number-field';
import { useDesk, useDeskState } from './use-desk';

type NumberKey = 'start' | 'trimStart' | 'trimEnd' | 'repeats' | 'fadeIn' | 'fadeOut' | 'gainDb';

const panWords = (pan: number): string =>
  pan === 0 ? 'Centre' : `${Math.round(Math.abs(pan) * 100)}% ${pan < 0 ? 'left' : 'right'}`;

function Fields({ lane, seconds, bpm }: { lane: Lane; seconds: number; bpm: number }): ReactNode {
  const desk = useDesk();
  const { start, from, part, length, fadeIn, fadeOut } = spanOf(lane, seconds);
  const beat = beatSeconds(bpm);
  const [shortest, longest] = [Math.min(part, MIN_PART_SECONDS), Math.max(part, longestPart(lane))];
  const field = (
    key: NumberKey,
    label: string,
    value: number,
    min: number,
    max: number,
    hint?: string,
  ): ReactNode => (
    <NumberField
      {...{ label, value, min, hint }}
      max={Math.max(max, value)}
      onChange={(next) => desk.editLane(lane.id, { [key]: next }, key)}
    />
  );
  return (
    <div className="mt-4 grid grid-cols-2 gap-3 max-sm:*:first:col-span-2 sm:grid-cols-3 md:grid-cols-5 xl:grid-cols-9">
      {field('start', 'Position (s)', start, 0, MAX_SECONDS - length, `Bar ${barAndBeat(start, bpm)}`)}
      {field('trimStart', 'Trim from (s)', from, 0, Math.min(seconds, from + part) - MIN_PART_SECONDS)}
      {field('trimEnd', 'Trim to (s)', from + part, from + shortest, from + longest)}
      <NumberField
        label="Length (beats)"
        hint={from + part > seconds ? 'Ends in a rest' : undefined}
        value={part / beat}
        min={shortest / beat}
        max={longest / beat}
        onChange={(beats) => desk.editLane(lane.id, { trimEnd: from + beats * beat }, 'beats')}
      />
      {field(
        'repeats',
        'Loop (times)',
        lane.repeats,
        1,
        Math.min(MAX_REPEATS, Math.floor((MAX_SECONDS - start) / part)),
        `To bar ${barAndBeat(start + length, bpm)}`,
      )}
      {field('fadeIn', 'Fade in (s)', fadeIn, 0, length - fadeOut)}
      {field('fadeOut', 'Fade out (s)', fadeOut, 0, length - fadeIn)}
      {field('gainDb', 'Gain (dB)', lane.gainDb, GAIN_DB.min, GAIN_DB.max)}
      <div className="min-w-0 text-sm">
        <label className="block font-medium">
          Pan
          <input
            type="range"
            min={-1}
            max={1}
            step={0.05}
            value={lane.pan}
            aria-valuetext={panWords(lane.pan)}
            onChange={({ target }) => desk.editLane(lane.id, { pan: target.valueAsNumber }, 'pan')}
            onDoubleClick={() => desk.editLane(lane.id, { pan: 0 })}
            onPointerUp={() => desk.endGesture()}
            onBlur={() => desk.endGesture()}
            className="my-1.5 block h-10.5 w-full"
          />
        </label>
        <p className="text-soft">{panWords(lane.pan)}</p>
      </div>
    </div>
  );
}

function describe(lane: Lane, bpm: number): string {
  const sound = soundOf(lane);
  if (!sound) return 'Your file';
  const origin = `From “${sound.trackTitle}” by ${sound.artist}`;
  if (!sound.bpm) return origin;
  return `${origin}, at ${sound.bpm} BPM${sound.bpm === bpm ? '' : '. It is not stretched to the desk’s tempo.'}`;
}

/** The selected lane's settings. */
export function LaneFields(): ReactNode {
  const desk = useDesk();
  const bpm = useDeskState(({ history }) => history.present.bpm);
  const lane = useDeskState(({ history, selectedId }) =>
    history.present.lanes.find(({ id }) => id === selectedId),
  );
  const seconds = useDeskState((state) => lane && bufferOf(state, lane)?.duration);
  if (!lane) return null;
  return (
    <section aria-label="Selected lane" className="panel">
      <div className="flex flex-wrap items-center gap-2">
        <div className="min-w-0 flex-1 basis-56">
          <h2 className="heading text-xl">{nameOf(lane)}</h2>
          <p className="text-sm text-soft wrap-anywhere">{describe(lane, bpm)}</p>
        </div>
        <Button icon={CopyPlus} onClick={() => desk.duplicate(lane)}>
          Duplicate
        </Button>
        <Button icon={Trash2} onClick={() => desk.remove(lane)}>
          Remove lane
        </Button>
      </div>
      {seconds !== undefined && <Fields key={lane.id} lane={lane} seconds={seconds} bpm={bpm} />}
    </section>
  );
}
