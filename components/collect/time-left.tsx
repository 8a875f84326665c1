'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect, useState } from 'react';
import { describeTimeLeft } from '@/lib/4-features/collect/wording';

/**
 * A sale's countdown.
 * Counts down from what the server saw, so a device's wrong clock does not matter, and reloads the sale at zero.
 */
export function TimeLeft({ endsAt, msLeft }: { endsAt: string; msLeft: number }): ReactNode {
  const router = useRouter();
  const [text, setText] = useState(describeTimeLeft(msLeft));
  const [exact, setExact] = useState<string>();
  useEffect(() => {
    setExact(
      `Ends ${new Date(endsAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}`,
    );
    const end = Date.now() + msLeft;
    const timer = setInterval(() => {
      setText(describeTimeLeft(end - Date.now()));
      if (Date.now() < end) return;
      clearInterval(timer);
      router.refresh();
    }, 1000);
    return () => clearInterval(timer);
  }, [endsAt, msLeft, router]);
  return (
    <time dateTime={endsAt} title={exact}>
      {text}
    </time>
  );
}
