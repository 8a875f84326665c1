import type { Problems } from '@/lib/4-features/publish/field-reader';

/** What each part of the publish and edit forms takes. */
export type FormSection<Fields> = {
  fields: Fields;
  problems: Problems<Fields>;
  onChange(edits: Partial<Fields>): void;
};

type TextKey<Fields> = { [Key in keyof Fields]: string extends Fields[Key] ? Key : never }[keyof Fields];

/** Ties a text field to one of the section's values. */
export function bind<Fields>(
  { fields, problems, onChange }: FormSection<Fields>,
  name: TextKey<Fields>,
): { value: string; problem?: string; onChange(value: string): void } {
  return {
    value: fields[name] as string,
    problem: problems[name],
    onChange: (value) => onChange({ [name]: value } as Partial<Fields>),
  };
}

/** Takes the musician to the first field that needs another look, opening whatever hides it. */
export function focusFirstProblem(form: HTMLElement): void {
  requestAnimationFrame(() => {
    const field = form.querySelector<HTMLElement>('[aria-invalid=true], [data-problem]');
    field?.closest('details')?.setAttribute('open', '');
    field?.focus();
  });
}
