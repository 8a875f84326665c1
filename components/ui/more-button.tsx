'use client';

import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import { Button } from './button';

type Props = {
  onMore(): void;
  busy: boolean;
  /** Presses itself as it scrolls near. */
  auto?: boolean;
  /** How much is shown. When that grows and the button is still near, it presses itself again. */
  shown: number;
};

/** Loads a list's next page on a click, or with `auto` when it scrolls into view. */
export function MoreButton({ onMore, busy, auto, shown }: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const more = useEffectEvent(onMore);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new observer reports at once, which `shown` is there to cause.
  useEffect(() => {
    if (!auto || busy || !box.current) return;
    const observer = new IntersectionObserver((entries) => entries.at(-1)?.isIntersecting && more(), {
      rootMargin: '0px 0px 300px',
    });
    observer.observe(box.current);
    return () => observer.disconnect();
  }, [auto, busy, shown]);
  return (
    // Anchoring the scroll here would keep the button in view, and load every page there is.
    <div ref={box} className="text-center [overflow-anchor:none]">
      <Button busy={busy} onClick={onMore}>
        Show more
      </Button>
    </div>
  );
}
