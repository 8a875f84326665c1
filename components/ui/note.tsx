import { clsx } from 'clsx';
import { CircleAlert, Info } from 'lucide-react';
import type { ReactNode } from 'react';

type Props = { tone?: 'info' | 'problem'; actions?: ReactNode; children: ReactNode };

/** An inline message, with optional buttons. */
export function Note({ tone = 'info', actions, children }: Props): ReactNode {
  const Icon = tone === 'problem' ? CircleAlert : Info;
  return (
    <div
      className={clsx(
        'flex gap-3 rounded-xl p-3 text-sm',
        tone === 'problem' ? 'border border-accent bg-accent/5' : 'bg-well',
      )}
    >
      <Icon
        size={18}
        aria-hidden
        className={clsx('mt-px shrink-0', tone === 'problem' ? 'text-accent' : 'text-soft')}
      />
      <div className="min-w-0 flex-1">
        <div role={tone === 'problem' ? 'alert' : 'status'} className="wrap-anywhere">
          {children}
        </div>
        {actions && <div className="mt-3 flex flex-wrap gap-2 empty:hidden">{actions}</div>}
      </div>
    </div>
  );
}
