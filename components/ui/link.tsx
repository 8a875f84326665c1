'use client';

import { useRouter } from 'next/navigation';
import { type ComponentProps, type MouseEvent, type ReactNode, useTransition } from 'react';

type Props = ComponentProps<'a'> & { href: string; scroll?: boolean };

/**
 * A link within the site, which keeps the music playing. It stands in for next/link, most of whose 3 kB is for
 * prefetching, and that would pull publishing and wallet code into pages that do not need it.
 */
export function Link({ children, scroll, onClick, ...props }: Props): ReactNode {
  const router = useRouter();
  const [isPending, navigate] = useTransition();
  function follow(event: MouseEvent<HTMLAnchorElement>): void {
    onClick?.(event);
    if (event.defaultPrevented || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(() => router.push(props.href, { scroll }));
  }
  return (
    <a {...props} href={props.href} onClick={follow}>
      {children}
      {isPending && <span className="fixed inset-x-0 top-0 z-50 h-0.5 animate-pulse bg-accent" />}
    </a>
  );
}
