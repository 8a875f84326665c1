'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { formatAge, formatDate } from '@/lib/1-base/text/format';

/** A relative time. It renders the date first, so that server and browser agree, and then the age. */
export function TimeAgo({ of }: { of: string }): ReactNode {
  const [now, setNow] = useState<number>();
  useEffect(() => setNow(Date.now()), []);
  return (
    <time dateTime={of} title={formatDate(of)} className="shrink-0">
      {now ? formatAge(of, now) : formatDate(of)}
    </time>
  );
}
