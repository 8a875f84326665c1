import type { ReactNode } from 'react';

export function ExplicitMark(): ReactNode {
  return (
    <span
      role="img"
      aria-label="Explicit"
      title="Explicit"
      className="shrink-0 rounded-sm bg-soft px-1 text-[0.65rem] font-bold text-page"
    >
      E
    </span>
  );
}
