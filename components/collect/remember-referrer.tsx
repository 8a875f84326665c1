'use client';

import { useSearchParams } from 'next/navigation';
import { useEffect } from 'react';
import { deviceKeyValue } from '@/lib/1-base/util/key-value';
import { rememberReferrer } from '@/lib/4-features/collect/referral';

/** Stores the link's `ref` on this device, so that a later collect credits the referrer. */
export function RememberReferrer({ trackId }: { trackId: string }): null {
  const ref = useSearchParams().get('ref');
  useEffect(() => {
    try {
      rememberReferrer(deviceKeyValue(), trackId, ref);
    } catch {
      // A full store costs the referrer their share, and must not cost the fan the page.
    }
  }, [trackId, ref]);
  return null;
}
