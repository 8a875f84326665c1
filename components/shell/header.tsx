import { Search, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass } from '../ui/button';
import { Link } from '../ui/link';
import { AccountSlot } from './account-slot';
import { SearchBox } from './search-box';
import { ThemeToggle } from './theme-toggle';

export function Header(): ReactNode {
  return (
    <header className="sticky top-0 z-20 border-b border-line bg-page">
      <nav
        aria-label="Site"
        className="mx-auto flex h-16 max-w-6xl items-center gap-0.5 px-4 sm:gap-2 sm:px-6"
      >
        <Link
          href="/"
          className="mr-auto flex shrink-0 items-center gap-2 font-display text-2xl font-semibold tracking-tight"
        >
          <img src="/icon.svg" alt="" width={28} height={28} />
          <span className="max-[540px]:sr-only">Stemma</span>
        </Link>
        <SearchBox className="mx-4 w-full max-w-md max-md:hidden md:mr-auto" />
        <Link
          href="/search"
          aria-label="Search"
          className="grid size-9 shrink-0 place-items-center rounded-full hover:bg-well md:hidden"
        >
          <Search size={18} aria-hidden />
        </Link>
        <Link href="/publish" className={`${buttonClass('quiet')} max-sm:px-2.5`}>
          <Upload size={16} aria-hidden className="max-[440px]:size-4.5" />
          <span className="max-[440px]:sr-only">Publish</span>
        </Link>
        <ThemeToggle />
        <AccountSlot />
      </nav>
    </header>
  );
}
