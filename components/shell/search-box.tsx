'use client';

import { Search } from 'lucide-react';
import { usePathname, useRouter, useSearchParams } from 'next/navigation';
import { type ReactNode, useEffect, useRef } from 'react';

const TYPING_PAUSE_MS = 150;

/** The search input. Keeps the address in step with what is typed, and the search page follows the address. */
export function SearchBox({ className, autoFocus }: { className: string; autoFocus?: boolean }): ReactNode {
  const router = useRouter();
  const isSearchPage = usePathname() === '/search';
  const searched = useSearchParams().get('q');
  const query = (isSearchPage && searched) || '';
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<number>(undefined);
  const sent = useRef(query);

  useEffect(() => {
    // An answer to an earlier keystroke must not undo the later ones.
    const isTyping = isSearchPage && document.activeElement === input.current && sent.current !== query;
    if (input.current && !isTyping && !timer.current) input.current.value = query;
  }, [query, isSearchPage]);
  useEffect(() => () => clearTimeout(timer.current), []);

  function search(afterMs: number): void {
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => {
      timer.current = undefined;
      sent.current = input.current?.value ?? '';
      router[isSearchPage ? 'replace' : 'push'](
        `/search?q=${encodeURIComponent(sent.current.toWellFormed())}`,
      );
    }, afterMs);
  }

  return (
    <search className={className}>
      <form
        action="/search"
        className="relative"
        onSubmit={(event) => {
          event.preventDefault();
          search(0);
        }}
      >
        <Search size={16} aria-hidden className="absolute top-3 left-3.5 text-soft" />
        <input
          ref={input}
          type="search"
          name="q"
          aria-label="Search"
          placeholder="Tracks, albums, artists, tags"
          autoComplete="off"
          // biome-ignore lint/a11y/noAutofocus: only on the search page, where typing is all there is to do.
          autoFocus={autoFocus}
          maxLength={200}
          defaultValue={query}
          onChange={() => search(TYPING_PAUSE_MS)}
          className="input h-10 rounded-full pl-10"
        />
      </form>
    </search>
  );
}
