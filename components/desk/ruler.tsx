import { type ReactNode, type RefObject, useEffect, useMemo, useRef } from 'react';
import { BEATS_PER_BAR, barAndBeat, beatSeconds, snapped, stepSeconds } from '@/lib/4-features/desk/grid';
import { type Scale, useDesk, useDeskState } from './use-desk';

const LABEL_PIXELS = 44;

/** The time between numbered lines: a bar, or more when bars are narrow. */
export const labelSeconds = ({ bpm, pixelsPerSecond }: Scale): number =>
  Math.max(BEATS_PER_BAR * beatSeconds(bpm), stepSeconds(bpm, pixelsPerSecond, LABEL_PIXELS));

function Scrubber({
  scale: { step, bpm, pixelsPerSecond },
  seconds,
}: {
  scale: Scale;
  seconds: number;
}): ReactNode {
  const { transport } = useDesk();
  const position = useDeskState((state) => Math.round(state.position * 100) / 100);
  return (
    <>
      <span
        style={{ left: position * pixelsPerSecond }}
        className="absolute bottom-0 h-2 w-3 -translate-x-1/2 bg-ink [clip-path:polygon(0_0,100%_0,50%_100%)]"
      />
      <input
        type="range"
        aria-label="Playhead"
        aria-valuetext={`Bar ${barAndBeat(position, bpm)}`}
        className="overlay-range [&::-webkit-slider-thumb]:h-7"
        min={0}
        max={seconds}
        step="any"
        value={position}
        onChange={({ target }) => transport.seek(snapped(target.valueAsNumber, step))}
        onKeyDown={(event) => {
          const direction = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
          if (!direction) return;
          event.preventDefault();
          const by = (event.shiftKey ? BEATS_PER_BAR : 1) * beatSeconds(bpm);
          transport.seek(Math.min(seconds, snapped(position + direction * by, by)));
        }}
      />
    </>
  );
}

/** The bar numbers above the timeline. */
export function Ruler({ scale, seconds }: { scale: Scale; seconds: number }): ReactNode {
  const every = labelSeconds(scale);
  const { bpm, pixelsPerSecond } = scale;
  const labels = useMemo(
    () =>
      Array.from(
        { length: Math.ceil(Math.max(0, seconds - LABEL_PIXELS / 2 / pixelsPerSecond) / every) },
        (_, index) => index * every,
      ).map((at) => (
        <span
          key={at}
          style={{ left: at * pixelsPerSecond }}
          className="absolute inset-y-0 border-l border-edge pt-1.5 pl-1"
        >
          {Number.parseInt(barAndBeat(at, bpm), 10)}
        </span>
      )),
    [seconds, every, bpm, pixelsPerSecond],
  );
  return (
    <div className="sticky top-0 z-30 flex h-7 bg-well text-xs text-soft tabular-nums">
      <div className="sticky left-0 z-20 w-(--head) shrink-0 border-r border-line bg-well px-2 pt-1.5 sm:px-3">
        Bars
      </div>
      <div className="relative flex-1 overflow-hidden -outline-offset-2 outline-accent has-focus-visible:outline-2">
        <div aria-hidden>{labels}</div>
        <Scrubber scale={scale} seconds={seconds} />
      </div>
    </div>
  );
}

export function Playhead({
  scale,
  scroller,
}: {
  scale: Scale;
  scroller: RefObject<HTMLElement | null>;
}): ReactNode {
  const x = useDeskState(({ position }) => position) * scale.pixelsPerSecond;
  const line = useRef<HTMLDivElement>(null);
  // Turns the page when the playhead leaves the view, which also keeps it in sight through a zoom.
  useEffect(() => {
    const view = scroller.current;
    if (!view || !line.current) return;
    const width = view.clientWidth - line.current.offsetLeft;
    if (x < view.scrollLeft || x > view.scrollLeft + width) view.scrollLeft = x - width / 10;
  }, [x, scroller]);
  return (
    <div
      ref={line}
      style={{ translate: x }}
      className="pointer-events-none absolute inset-y-0 left-(--head) z-10 w-px bg-ink"
    />
  );
}
