'use client';

import { type ReactNode, useState } from 'react';
import { formatAmount } from '@/lib/1-base/money/amount';
import type { Asset } from '@/lib/1-base/money/asset';
import type { Summary } from '@/lib/4-features/earnings/summary';
import { SOURCES, type Source } from '@/lib/4-features/earnings/types';

/** One accent and its neutrals, told apart by lightness and by stripes rather than by hue. */
const STRIPES = 'bg-[repeating-linear-gradient(135deg,transparent_0_3px,var(--color-card)_3px_5px)]';
/** The Tailwind classes that colour each source of income. */
export const SOURCE_FILLS: Record<Source, string> = {
  sales: 'bg-accent',
  royalties: 'bg-ink',
  referrals: 'bg-edge',
  tips: `bg-accent ${STRIPES}`,
  follows: `bg-ink ${STRIPES}`,
  actions: `bg-edge ${STRIPES}`,
};

/** Only a drawing's size ever leaves the integers. */
const percent = (part: bigint, whole: bigint): string => `${Number((part * 10_000n) / whole) / 100}%`;

export function EarningsChart({
  summary: { spans, sources },
  asset,
}: {
  summary: Summary;
  asset: Asset;
}): ReactNode {
  const [pointedAt, setPointedAt] = useState<string>();
  const best = spans.reduce((a, b) => (b.total > a.total ? b : a));
  const shown = spans.find(({ label }) => label === pointedAt);
  const caption = shown
    ? `${shown.label}: ${formatAmount(shown.total, asset)}`
    : `Best: ${formatAmount(best.total, asset)}, ${best.label}`;
  return (
    <figure className="space-y-2 text-sm">
      <figcaption className="truncate text-soft tabular-nums">{caption}</figcaption>
      <div
        role="img"
        aria-label={`A bar chart of ${sources.map((source) => SOURCES[source].toLowerCase()).join(', ')} over time. The tables below have its figures.`}
        className="flex h-48 gap-px border-t border-b border-t-line border-b-edge sm:gap-1"
        onPointerLeave={() => setPointedAt(undefined)}
      >
        {spans.map(({ label, bySource }) => (
          <div
            key={label}
            className="flex min-w-0 flex-1 flex-col-reverse hover:bg-well"
            onPointerEnter={() => setPointedAt(label)}
          >
            {sources
              .filter((source) => bySource[source] > 0n)
              .map((source) => (
                <div
                  key={source}
                  className={`min-h-0.5 ${SOURCE_FILLS[source]}`}
                  style={{ height: percent(bySource[source], best.total) }}
                />
              ))}
          </div>
        ))}
      </div>
      <div aria-hidden className="flex justify-between text-xs text-soft">
        <span>{spans[0]?.label}</span>
        <span>{spans.at(-1)?.label}</span>
      </div>
    </figure>
  );
}
