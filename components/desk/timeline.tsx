import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { audibleLanes, clamp, type Lane, MAX_SECONDS } from '@/lib/4-features/desk/arrangement';
import { stepSeconds } from '@/lib/4-features/desk/grid';
import { endOf } from '@/lib/4-features/desk/state';
import { LaneRow } from './lane-row';
import { labelSeconds, Playhead, Ruler } from './ruler';
import { Toolbar } from './toolbar';
import { useDesk, useDeskState } from './use-desk';

const GRID_PIXELS = 12;
const ZOOM = { min: 0.1, max: 600 };
/** Empty timeline after the last sound, as a share of the whole, to drag and loop into. */
const SPARE = 1.2;
const MIN_SECONDS = 8;

const lines = (colour: string, pixels: number): string =>
  `repeating-linear-gradient(to right, ${colour} 0 1px, transparent 1px ${pixels}px)`;

/** The remix editor's lanes, ruler and playhead. */
export function Timeline(): ReactNode {
  const desk = useDesk();
  const arrangement = useDeskState(({ history }) => history.present);
  const end = useDeskState(endOf);
  const loaded = useDeskState(
    ({ audio }) => Object.values(audio).filter(({ status }) => status === 'ready').length,
  );
  const scroller = useRef<HTMLElement>(null);
  const [viewWidth, setViewWidth] = useState(0);
  const [snap, setSnap] = useState(true);
  const [zoom, setZoom] = useState<number>();
  // The view is fitted when sounds arrive or outgrow it, and never during a drag, which it would throw off.
  const dragging = useDeskState(({ history }) => history.gesture?.startsWith('drag'));
  const [fitted, setFitted] = useState({ loaded, end });
  if (!dragging && (fitted.loaded !== loaded || end > fitted.end * SPARE)) setFitted({ loaded, end });

  useEffect(() => {
    const view = scroller.current;
    if (!view) return;
    const observer = new ResizeObserver(() =>
      setViewWidth(view.clientWidth - Number.parseFloat(getComputedStyle(view).getPropertyValue('--head'))),
    );
    observer.observe(view);
    return () => observer.disconnect();
  }, []);

  const { bpm, lanes } = arrangement;
  const pixelsPerSecond = clamp(
    zoom ?? viewWidth / Math.max(MIN_SECONDS, fitted.end * SPARE),
    ZOOM.min,
    ZOOM.max,
  );
  const grid = stepSeconds(bpm, pixelsPerSecond, GRID_PIXELS);
  const scale = { pixelsPerSecond, bpm, step: snap ? grid : 0 };
  const seconds = Math.max(viewWidth / pixelsPerSecond, Math.min(end, MAX_SECONDS) * SPARE);
  const audible = audibleLanes(arrangement);

  // A zoom keeps the time at the view's left edge in place.
  const leftSeconds = useRef(0);
  useLayoutEffect(() => {
    scroller.current?.scrollTo({ left: leftSeconds.current * pixelsPerSecond });
  }, [pixelsPerSecond]);

  // A new lane goes last, which may be out of sight.
  const count = useRef(lanes.length);
  useEffect(() => {
    const view = scroller.current;
    const isLast = desk.store.getState().selectedId === lanes[count.current]?.id;
    if (isLast) view?.scrollTo({ top: view.scrollHeight });
    count.current = lanes.length;
  }, [lanes, desk]);

  function remove(lane: Lane): void {
    // The focused control is about to go, and the keyboard must not lose its place.
    scroller.current?.focus();
    desk.remove(lane);
  }

  return (
    <>
      <Toolbar
        snap={snap}
        onSnap={setSnap}
        onZoom={(factor) => setZoom(pixelsPerSecond * factor)}
        onFit={() => {
          leftSeconds.current = 0;
          setZoom(undefined);
          setFitted({ loaded, end });
        }}
      />
      <section
        ref={scroller}
        aria-label="Timeline"
        tabIndex={-1}
        onScroll={({ currentTarget }) => {
          leftSeconds.current = currentTarget.scrollLeft / pixelsPerSecond;
        }}
        className="@container isolate overflow-auto overscroll-x-contain -outline-offset-2 scroll-pt-7 scroll-pl-(--head) sm:max-h-[max(18rem,100dvh-25rem)] [--head:96px] sm:[--head:208px]"
      >
        <div
          className="relative overflow-clip"
          style={{ width: `calc(var(--head) + ${seconds * pixelsPerSecond}px)` }}
        >
          <div
            className="pointer-events-none absolute inset-0 top-7 left-(--head)"
            style={{
              backgroundImage: `${lines('var(--color-line)', labelSeconds(scale) * pixelsPerSecond)}, ${lines('var(--color-well)', grid * pixelsPerSecond)}`,
            }}
          />
          <Ruler scale={scale} seconds={seconds} />
          <ul aria-label="Lanes">
            {lanes.map((lane) => (
              <LaneRow
                key={lane.id}
                lane={lane}
                scale={scale}
                audible={audible.includes(lane)}
                onRemove={() => remove(lane)}
              />
            ))}
          </ul>
          <Playhead scale={scale} scroller={scroller} />
        </div>
      </section>
      {lanes.length === 0 && (
        <p className="px-4 py-10 text-center text-soft">
          The desk is empty. Add a sound or one of your files.
        </p>
      )}
    </>
  );
}
