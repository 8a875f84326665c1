'use client';

import { useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { type ReactNode, useEffect, useId, useState } from 'react';
import { toStemmaError } from '@/lib/errors';
import { Button } from './button';
import { Dialog } from './dialog';
import { TextField } from './field';
import { Note } from './note';
import { Empty, LoadingLines } from './section';

const TYPING_PAUSE_MS = 250;

type Props<T> = {
  title: string;
  description: string;
  /** Plural. */
  noun: string;
  search(query: string): Promise<T[]>;
  describe(item: T): { id: string; name: string; details: string };
  onPick(item: T): void;
  onClose(): void;
};

export function SearchDialog<T>({ noun, search, describe, onPick, ...dialog }: Props<T>): ReactNode {
  const [text, setText] = useState('');
  const [query, setQuery] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setQuery(text.trim()), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  const { data, error, isPending, refetch } = useQuery({
    queryKey: ['search', useId(), query],
    queryFn: () => search(query),
    retry: false,
  });

  return (
    <Dialog {...dialog}>
      <TextField label={`Search ${noun}`} type="search" value={text} onChange={setText} />
      <div className="h-72 overflow-y-auto">
        {isPending && <LoadingLines label="Searching" />}
        {error && (
          <Note tone="problem" actions={<Button onClick={() => refetch()}>Try again</Button>}>
            {toStemmaError(error).message}
          </Note>
        )}
        {data?.length === 0 && (
          <Empty>{query ? `Nothing matches “${query}”.` : `There are no ${noun} to add yet.`}</Empty>
        )}
        <ul aria-label={noun}>
          {data
            ?.map((item) => ({ item, ...describe(item) }))
            .map(({ item, id, name, details }) => (
              <li key={id}>
                <button
                  type="button"
                  onClick={() => onPick(item)}
                  className="flex w-full items-center gap-3 rounded-lg p-2 text-left -outline-offset-2 hover:bg-well"
                >
                  <span className="min-w-0 flex-1">
                    <span className="block truncate font-semibold">{name}</span>
                    <span className="block text-sm text-soft wrap-anywhere">{details}</span>
                  </span>
                  <Plus size={18} aria-hidden className="shrink-0" />
                </button>
              </li>
            ))}
        </ul>
      </div>
    </Dialog>
  );
}
