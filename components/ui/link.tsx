'use client';

import NextLink, { useLinkStatus } from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

function PendingBar(): ReactNode {
  return (
    useLinkStatus().pending && <span className="fixed inset-x-0 top-0 z-50 h-0.5 animate-pulse bg-accent" />
  );
}

/**
 * Next's link, with a progress bar.
 * Never prefetches: that would pull publishing and wallet code into pages that do not need it.
 */
export function Link({ children, ...props }: ComponentProps<typeof NextLink>): ReactNode {
  return (
    <NextLink prefetch={false} {...props}>
      {children}
      <PendingBar />
    </NextLink>
  );
}
