'use client';

import { Plus } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { toStemmaError } from '@/lib/1-base/util/errors';
import { Button } from './button';
import { Dialog } from './dialog';
import { TextField } from './field';
import { Note } from './note';
import { useQuery } from './query';
import { searchKey } from './query-keys';
import { Empty, LoadingLines } from './section';
import { useDebounced } from './use-debounced';

type Props<T> = {
  title: string;
  description: string;
  /** Plural. */
  noun: string;
  search(query: string): Promise<T[]>;
  describe(item: T): { id: string; name: string; details: string };
  onPick(item: T): void;
  onClose(): void;
  /** Fields that narrow the search, and a text that changes when they do. */
  children?: ReactNode;
  filterKey?: string;
};

/** A dialog that searches as one types, and picks one result. */
export function SearchDialog<T>({
  noun,
  search,
  describe,
  onPick,
  filterKey,
  children,
  ...dialog
}: Props<T>): ReactNode {
  const [text, setText] = useState('');
  const query = useDebounced(text.trim());
  const { data, error, isPending, refetch } = useQuery({
    queryKey: searchKey(useId(), query, useDebounced(filterKey)),
    queryFn: () => search(query),
    retry: false,
  });

  return (
    <Dialog {...dialog}>
      <TextField label={`Search ${noun}`} type="search" value={text} onChange={setText} />
      {children}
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
