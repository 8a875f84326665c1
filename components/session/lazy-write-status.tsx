'use client';

import dynamic from 'next/dynamic';
import type { ComponentProps, ReactNode } from 'react';

const WriteStatus = dynamic(() => import('./write-status').then((module) => module.WriteStatus), {
  ssr: false,
});

/** `WriteStatus`, loaded only when it has something to say, since it brings wallet code with it. */
export function LazyWriteStatus(props: ComponentProps<typeof WriteStatus>): ReactNode {
  return Boolean(props.error || props.waiting) && <WriteStatus {...props} />;
}
