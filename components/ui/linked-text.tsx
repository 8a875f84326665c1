import type { ReactNode } from 'react';
import { splitAtLinks } from '@/lib/2-clients/lens/profile-links';

/** A link from a user's text, which opens in a new tab. */
export function OutsideLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <a href={href} target="_blank" rel="noopener noreferrer nofollow ugc" className="link">
      {children}
    </a>
  );
}

const MAX_LINES = 16;

/** A stranger's text. Only http(s) addresses become links, and many short lines scroll rather than fill the page. */
export function LinkedText({ text, className = '' }: { text: string; className?: string }): ReactNode {
  const tidy = text.replace(/\n\s*\n/g, '\n\n');
  const scrolls = tidy.split('\n').length > MAX_LINES;
  return (
    <p
      dir="auto"
      tabIndex={scrolls ? 0 : undefined}
      className={`whitespace-pre-line wrap-anywhere ${scrolls ? 'max-h-96 overflow-y-auto' : 'overflow-hidden'} ${className}`}
    >
      {splitAtLinks(tidy).map((part) =>
        part.href ? (
          <OutsideLink key={part.at} href={part.href}>
            {part.text}
          </OutsideLink>
        ) : (
          part.text
        ),
      )}
    </p>
  );
}
