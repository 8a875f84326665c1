import type { ReactNode } from 'react';

/** A message that fills the embed's frame in the player's place. */
export function EmbedNotice({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="space-y-2 p-4 text-center">
      <h1 dir="auto" className="heading truncate text-lg">
        {title}
      </h1>
      <p className="text-sm text-soft">{children}</p>
    </div>
  );
}
