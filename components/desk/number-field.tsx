import { type ReactNode, useState } from 'react';
import { TextField } from '../ui/field';
import { useDesk } from './use-desk';

type Props = {
  label: string;
  hint?: string;
  value: number;
  min: number;
  max: number;
  className?: string;
  onChange(value: number): void;
};

const rounded = (value: number): number => Number(value.toFixed(3));

/**
 * A number input for the remix editor.
 * Applies each valid value as it is typed. One visit to the field is one step of undo.
 */
export function NumberField({ value, min, max, onChange, ...field }: Props): ReactNode {
  const desk = useDesk();
  // Typed text stands only for the value it led to, so a drag or an undo shows through.
  const [typed, setTyped] = useState<{ text: string; value: number }>();
  const text = typed && rounded(typed.value) === rounded(value) ? typed.text : String(rounded(value));
  const fits = (input: string): boolean =>
    input !== '' && Number(input) >= rounded(min) && Number(input) <= rounded(max);
  return (
    <TextField
      {...field}
      type="number"
      step="any"
      min={rounded(min)}
      max={rounded(max)}
      value={text}
      problem={text === '' || fits(text) ? undefined : `Use ${rounded(min)} to ${rounded(max)}.`}
      onChange={(input) => {
        setTyped({ text: input, value: fits(input) ? Number(input) : value });
        if (fits(input)) onChange(Number(input));
      }}
      onBlur={() => {
        setTyped(undefined);
        desk.endGesture();
      }}
    />
  );
}
