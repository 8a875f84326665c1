import { clsx } from 'clsx';
import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

const VARIANTS = {
  primary: 'bg-accent text-on-accent hover:brightness-110',
  plain: 'border border-edge hover:bg-well',
  quiet: 'hover:bg-well',
};

type Variant = keyof typeof VARIANTS;

/** A button's classes, for links and labels that look like one. */
export const buttonClass = (variant: Variant = 'plain'): string =>
  clsx(
    'inline-flex min-h-10 shrink-0 cursor-pointer items-center justify-center gap-2 rounded-full px-4 text-sm font-semibold transition-[filter] disabled:cursor-default disabled:opacity-50 aria-disabled:cursor-default',
    VARIANTS[variant],
  );

export function Spinner({ size = 16 }: { size?: number }): ReactNode {
  return <LoaderCircle size={size} className="shrink-0 animate-spin" aria-hidden />;
}

type ButtonProps = ComponentProps<'button'> & { variant?: Variant; icon?: LucideIcon; busy?: boolean };

/** A busy button ignores clicks but stays focusable, so the keyboard does not lose its place. */
export function Button({
  variant,
  icon: Icon,
  busy,
  className,
  children,
  onClick,
  ...props
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      className={clsx(buttonClass(variant), className)}
      {...props}
    >
      {busy ? <Spinner /> : Icon && <Icon size={16} aria-hidden />}
      {children}
    </button>
  );
}

type IconButtonProps = ComponentProps<'button'> & { icon: LucideIcon; label: string };

export function IconButton({ icon: Icon, label, className, ...props }: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      className={clsx(
        'inline-flex size-9 shrink-0 items-center justify-center rounded-full hover:bg-well disabled:opacity-30 disabled:hover:bg-transparent aria-pressed:bg-well aria-pressed:text-accent',
        className,
      )}
      {...props}
    >
      <Icon size={18} aria-hidden />
    </button>
  );
}
