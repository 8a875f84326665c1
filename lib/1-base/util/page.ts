/** One page of a list, with the next page's cursor, which is null on the last. */
export type Page<T> = { items: T[]; next: string | null };
