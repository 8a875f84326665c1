import type { ReactNode } from 'react';
import { Link } from '../ui/link';

export type Chip = { name: string; href: string; isCurrent?: boolean };

/** A row of pill-shaped links, such as genres. */
export function Chips({ label, chips }: { label: string; chips: Chip[] }): ReactNode {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-2">
      {chips.map(({ name, href, isCurrent }) => (
        <Link
          key={href}
          href={href}
          scroll={false}
          aria-current={isCurrent ? 'true' : undefined}
          className="max-w-full truncate rounded-full border border-edge px-3.5 py-2 text-sm hover:bg-well aria-[current]:border-ink aria-[current]:bg-ink aria-[current]:text-page"
        >
          {name}
        </Link>
      ))}
    </nav>
  );
}
