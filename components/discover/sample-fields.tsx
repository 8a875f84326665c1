'use client';

import type { ReactNode } from 'react';
import { CAMELOT_KEYS, keyName } from '@/lib/1-base/music/key';
import { REMIX_FILTERS } from '@/lib/5-server/catalogue/choices';
import { SAMPLE_KINDS, type SampleFilters, tempoProblem } from '@/lib/5-server/catalogue/sample-filters';
import { SelectField, TextField } from '../ui/field';

const KEYS: [string, string][] = [
  ['', 'Any key'],
  ...CAMELOT_KEYS.map((key): [string, string] => [key, `${keyName(key)} (${key})`]),
];
const { allowed: _, none: __, ...narrower } = REMIX_FILTERS;
const TERMS = Object.entries({ '': 'Any terms', ...narrower });

type Props = { filters: SampleFilters; onChange(filters: SampleFilters): void };

/** The sample filters' inputs, as cells for the caller's grid. */
export function SampleFields({ filters, onChange }: Props): ReactNode {
  const field = (name: keyof SampleFilters): { value: string; onChange(value: string): void } => ({
    value: filters[name],
    onChange: (value) => onChange({ ...filters, [name]: value }),
  });
  const tempo = (name: 'bpmMin' | 'bpmMax', label: string): ReactNode => (
    <TextField label={label} inputMode="decimal" problem={tempoProblem(filters[name])} {...field(name)} />
  );
  return (
    <>
      <SelectField label="Kind" options={Object.entries(SAMPLE_KINDS)} {...field('kind')} />
      <div className="grid grid-cols-2 gap-2">
        {tempo('bpmMin', 'BPM from')}
        {tempo('bpmMax', 'BPM to')}
      </div>
      <SelectField label="Mixes with key" options={KEYS} {...field('key')} />
      <SelectField label="Remix terms" options={TERMS} {...field('remix')} />
    </>
  );
}
