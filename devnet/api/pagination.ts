import { asc, desc, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { z } from 'zod';
import { badInput } from './errors';

export interface PageRequest {
  pageSize: 'TEN' | 'FIFTY';
  cursor?: string | null;
}

export interface Page<Item> {
  items: Item[];
  pageInfo: { prev: string | null; next: string | null };
}

interface Listing<Item> {
  /** A value that is unique to each row and sorts the list. */
  key: SQLWrapper;
  direction: 'asc' | 'desc';
  /** Runs the query, with `window` among its conditions. */
  fetch(window: SQL | undefined, order: SQL, limit: number): Promise<{ key: string | number; item: Item }[]>;
}

const cursorSchema = z.tuple([z.enum(['next', 'prev']), z.union([z.number().int(), z.string()])]);

/**
 * Reads one page of a listing.
 * Pages by key, not by offset, so rows that arrive between two requests neither repeat nor hide any.
 */
export async function paginate<Item>(request: PageRequest, listing: Listing<Item>): Promise<Page<Item>> {
  const size = request.pageSize === 'TEN' ? 10 : 50;
  const [way, from] = request.cursor ? decode(request.cursor) : [];
  const backwards = way === 'prev';
  const ascending = (listing.direction === 'asc') !== backwards;
  const window = way && (ascending ? sql`${listing.key} > ${from}` : sql`${listing.key} < ${from}`);

  const fetched = await listing.fetch(window, ascending ? asc(listing.key) : desc(listing.key), size + 1);
  const hasMore = fetched.length > size;
  const rows = fetched.slice(0, size);
  if (backwards) rows.reverse();
  const [first, last] = [rows[0], rows.at(-1)];
  return {
    items: rows.map(({ item }) => item),
    pageInfo: {
      prev: first && (backwards ? hasMore : way) ? encode('prev', first.key) : null,
      next: last && (backwards || hasMore) ? encode('next', last.key) : null,
    },
  };
}

function encode(...cursor: z.infer<typeof cursorSchema>): string {
  return Buffer.from(JSON.stringify(cursor)).toString('base64url');
}

function decode(cursor: string): z.infer<typeof cursorSchema> {
  try {
    return cursorSchema.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw badInput('The cursor is not one that this API gave out.');
  }
}
