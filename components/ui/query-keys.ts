import type { QueryKey } from '@tanstack/react-query';

type KeyFactory<Parts extends unknown[]> = ((...parts: Parts) => QueryKey) & { all: QueryKey };

/** Makes the keys of one kind of query. `all` matches every one of them. Each folder keeps its own in `query-keys.ts`. */
export const keyFactory = <Parts extends unknown[] = []>(...prefix: string[]): KeyFactory<Parts> =>
  Object.assign((...parts: Parts) => [...prefix, ...parts], { all: prefix });

export const searchKey = keyFactory<[dialog: string, query: string, filters: unknown]>('search');
