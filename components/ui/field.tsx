import { clsx } from 'clsx';
import type { LucideIcon } from 'lucide-react';
import { type ComponentProps, type ReactNode, useId } from 'react';
import { buttonClass } from './button';

type Common = { label: string; hint?: ReactNode; problem?: string; className?: string };
type ControlProps = { id: string; className: string; 'aria-describedby': string; 'aria-invalid': boolean };

function Field({
  label,
  hint,
  problem,
  className,
  children,
}: Common & { children(props: ControlProps): ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className={clsx('min-w-0', className)}>
      <label htmlFor={id} className="mb-1.5 block text-sm font-medium">
        {label}
      </label>
      {children({
        id,
        className: 'input',
        'aria-describedby': `${id}-note`,
        'aria-invalid': Boolean(problem),
      })}
      <div
        id={`${id}-note`}
        aria-live="polite"
        className={clsx('mt-1.5 text-sm wrap-anywhere empty:mt-0', problem ? 'text-accent' : 'text-soft')}
      >
        {problem || hint}
      </div>
    </div>
  );
}

type TextProps = Common &
  Omit<ComponentProps<'input'>, 'onChange'> & { value: string; onChange(value: string): void; rows?: number };

/** A labelled text input, or a textarea when given `rows`. */
export function TextField({
  label,
  hint,
  problem,
  className,
  onChange,
  rows,
  ...props
}: TextProps): ReactNode {
  return (
    <Field {...{ label, hint, problem, className }}>
      {(control) =>
        rows ? (
          <textarea
            {...control}
            rows={rows}
            value={props.value}
            placeholder={props.placeholder}
            onChange={(event) => onChange(event.target.value)}
            className="input block"
          />
        ) : (
          <input
            {...control}
            autoComplete="off"
            {...props}
            onChange={(event) => onChange(event.target.value)}
          />
        )
      }
    </Field>
  );
}

type SelectProps<T extends string> = Common & { value: T; options: [T, string][]; onChange(value: T): void };

export function SelectField<T extends string>({
  value,
  options,
  onChange,
  ...field
}: SelectProps<T>): ReactNode {
  return (
    <Field {...field}>
      {(control) => (
        <select
          {...control}
          value={value}
          onChange={(event) => onChange(event.target.value as T)}
          className="input h-10.5"
        >
          {options.map(([option, name]) => (
            <option key={option} value={option}>
              {name}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

type CheckProps = {
  label: string;
  hint?: ReactNode;
  checked: boolean;
  onChange(checked: boolean): void;
  isSwitch?: boolean;
};

export function CheckField({ label, hint, checked, onChange, isSwitch }: CheckProps): ReactNode {
  const id = useId();
  return (
    <div className="flex gap-3 text-sm">
      <input
        id={id}
        type="checkbox"
        role={isSwitch ? 'switch' : undefined}
        checked={checked}
        aria-describedby={`${id}-note`}
        onChange={(event) => onChange(event.target.checked)}
        className="size-5 shrink-0"
      />
      <div>
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        <p id={`${id}-note`} className="text-soft">
          {hint}
        </p>
      </div>
    </div>
  );
}

type FileProps = { label: string; accept?: string; multiple?: boolean; onFiles(files: File[]): void };

/** A file input. Hidden from sight but not from the keyboard. Put it inside a label. */
export function FileInput({ label, onFiles, ...props }: FileProps): ReactNode {
  return (
    <input
      type="file"
      aria-label={label}
      className="sr-only"
      {...props}
      onChange={({ target }) => {
        const files = [...(target.files ?? [])];
        // Cleared, so that choosing the same file again is noticed.
        target.value = '';
        if (files.length > 0) onFiles(files);
      }}
    />
  );
}

export function FileButton({
  icon: Icon,
  children,
  ...props
}: FileProps & { icon: LucideIcon; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: FileInput is the control.
    <label
      className={clsx(
        buttonClass(),
        'relative ring-within has-disabled:pointer-events-none has-disabled:opacity-50',
      )}
    >
      <Icon size={16} aria-hidden />
      {children}
      <FileInput {...props} />
    </label>
  );
}
