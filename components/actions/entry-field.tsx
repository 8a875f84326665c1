'use client';

import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { blankEntry, type Entry, type EntryProblems, type Shape } from '@/lib/4-features/actions/abi-form';
import { Button, IconButton } from '../ui/button';
import { CheckField, TextField } from '../ui/field';

type Props = {
  name: string;
  shape: Shape;
  entry: Entry;
  path: string;
  problems: EntryProblems;
  onChange(entry: Entry): void;
};

const MAX_ITEMS = 50;

function hintFor(type: string): string | undefined {
  if (type === 'string') return undefined;
  if (type === 'address') return 'An address';
  return type.startsWith('bytes') ? `Hexadecimal (${type})` : `A whole number (${type})`;
}

/** The controls for one ABI value, nested as its type is. */
export function EntryField({ name, shape, entry, path, problems, onChange }: Props): ReactNode {
  if (shape.kind === 'single') {
    if (shape.type === 'bool')
      return <CheckField label={name} checked={entry === true} onChange={onChange} />;
    const isText = shape.type === 'string';
    return (
      <TextField
        label={name}
        value={String(entry)}
        spellCheck={isText}
        autoCapitalize={isText ? undefined : 'none'}
        hint={hintFor(shape.type)}
        problem={problems[path]}
        onChange={onChange}
      />
    );
  }
  const entries = Array.isArray(entry) ? entry : [];
  const parts =
    shape.kind === 'tuple'
      ? shape.parts
      : entries.map((_, index) => ({ name: `${name} ${index + 1}`, shape: shape.of }));
  const growsBy = shape.kind === 'list' && shape.length === null ? shape.of : undefined;
  return (
    <fieldset className="min-w-0 space-y-3 border-l-2 border-line pl-3">
      <legend className="mb-1.5 text-sm font-semibold">{name}</legend>
      {parts.map((part, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: parts are fully controlled and have no identity but their place.
        <div key={index} className="flex items-start gap-1">
          <div className="min-w-0 flex-1">
            <EntryField
              {...part}
              entry={entries[index] ?? ''}
              path={`${path}.${index}`}
              problems={problems}
              onChange={(changed) => onChange(entries.with(index, changed))}
            />
          </div>
          {growsBy && (
            <IconButton
              icon={X}
              label={`Remove ${part.name}`}
              onClick={() => onChange(entries.toSpliced(index, 1))}
            />
          )}
        </div>
      ))}
      {growsBy && entries.length < MAX_ITEMS && (
        <Button
          icon={Plus}
          aria-label={`Add to ${name}`}
          onClick={() => onChange([...entries, blankEntry(growsBy)])}
        >
          Add
        </Button>
      )}
    </fieldset>
  );
}
