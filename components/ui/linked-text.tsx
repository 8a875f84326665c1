import type { ReactNode } from 'react';
import { splitAtLinks } from '@/lib/account/links';

export function OutsideLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <a href={href} target="_blank" rel="noopener noreferrer nofollow ugc" className="link">
      {children}
    </a>
  );
}

/** A stranger's text, in which only http(s) addresses become links. */
export function LinkedText({ text, className = '' }: { text: string; className?: string }): ReactNode {
  return (
    <p dir="auto" className={`whitespace-pre-line wrap-anywhere ${className}`}>
      {splitAtLinks(text).map((part) =>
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
