import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { LoadingLines } from '../ui/section';
import { ErrorNote } from './write-status';

type Props<T> = { what: string; query: UseQueryResult<T>; children(data: T): ReactNode };

/** A query's loading and failed states. */
export function Loaded<T>({ what, query, children }: Props<T>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.error)
    return (
      <ErrorNote error={query.error} actions={<Button onClick={() => query.refetch()}>Try again</Button>} />
    );
  return <LoadingLines label={`Loading ${what}`} />;
}
