import { type ReactNode, useId } from 'react';

type Props<T> = {
  label: string;
  hint?: ReactNode;
  problem?: string;
  value: T;
  options: [T, string][];
  onChange(value: T): void;
};

/** Radio buttons drawn as a row of pills. */
export function ChoiceField<T extends string>({
  label,
  hint,
  problem,
  value,
  options,
  onChange,
}: Props<T>): ReactNode {
  const id = useId();
  return (
    <fieldset aria-describedby={id} className="min-w-0">
      <legend className="mb-1.5 text-sm font-medium">{label}</legend>
      <div className="flex flex-wrap gap-2">
        {options.map(([option, name]) => (
          <label
            key={option}
            className="relative flex min-h-9 items-center rounded-full border border-edge px-3 text-sm ring-within has-checked:border-ink has-checked:bg-ink has-checked:text-page has-disabled:opacity-50"
          >
            <input
              type="radio"
              name={id}
              checked={option === value}
              data-problem={(option === value && problem) || undefined}
              onChange={() => onChange(option)}
              className="absolute inset-0 size-full cursor-pointer opacity-0"
            />
            {name}
          </label>
        ))}
      </div>
      <p
        id={id}
        aria-live="polite"
        className={`mt-1.5 text-sm empty:mt-0 ${problem ? 'text-accent' : 'text-soft'}`}
      >
        {problem || hint}
      </p>
    </fieldset>
  );
}
