import type { ReactNode } from 'react';

export function Section({
  title,
  small,
  children,
}: {
  title: string;
  small?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <section aria-label={title}>
      <h2 className={small ? 'eyebrow mb-3' : 'heading mb-5 text-2xl'}>{title}</h2>
      {children}
    </section>
  );
}

/** What a list shows when it has nothing in it. */
export function Empty({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="rounded-2xl border border-dashed border-line px-4 py-10 text-center text-soft wrap-anywhere">
      {children}
    </p>
  );
}

/** A skeleton for text that is loading. */
export function LoadingLines({ label }: { label: string }): ReactNode {
  return (
    <div role="status" aria-label={label} className="animate-pulse space-y-2">
      <div className="h-4 w-3/4 rounded bg-well" />
      <div className="h-4 w-1/2 rounded bg-well" />
    </div>
  );
}
