'use client';

import { type ReactNode, useState } from 'react';
import { formatDate, plural } from '@/lib/1-base/text/format';
import type { PlayHistory } from '@/lib/5-server/plays/history';

type Day = PlayHistory['days'][number];

const describe = ({ date, plays }: Day): string => `${formatDate(date)}: ${plural(plays, 'play')}`;

export function PlaysChart({ days }: { days: Day[] }): ReactNode {
  const [pointedAt, setPointedAt] = useState<Day>();
  const best = days.reduce((a, b) => (b.plays >= a.plays ? b : a));
  return (
    <figure className="space-y-2 text-sm">
      <figcaption className="truncate text-soft tabular-nums">
        {pointedAt
          ? describe(pointedAt)
          : best.plays > 0
            ? `Best day, ${describe(best)}`
            : 'No plays in this period'}
      </figcaption>
      <div
        aria-hidden
        className={`flex h-48 border-t border-b border-t-line border-b-edge ${days.length > 90 ? '' : 'gap-px sm:gap-1'}`}
        onPointerLeave={() => setPointedAt(undefined)}
      >
        {days.map((day) => (
          <div
            key={day.date}
            className="flex min-w-0 flex-1 items-end hover:bg-well"
            onPointerEnter={() => setPointedAt(day)}
          >
            {day.plays > 0 && (
              <div
                className="min-h-0.5 w-full min-w-px bg-accent"
                style={{ height: `${(day.plays / best.plays) * 100}%` }}
              />
            )}
          </div>
        ))}
      </div>
      <div aria-hidden className="flex justify-between text-xs text-soft">
        <span>{formatDate(days[0]?.date ?? '')}</span>
        <span>Today</span>
      </div>
      <ul aria-label="Days with plays" className="sr-only">
        {days.map((day) => day.plays > 0 && <li key={day.date}>{describe(day)}</li>)}
      </ul>
    </figure>
  );
}
