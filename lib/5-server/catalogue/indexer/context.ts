import type { Network } from '../../../1-base/network/types';
import type { Database } from '../database';
import type { Stride } from './stride';

/** What a process remembers between passes. Losing it costs a few requests and nothing else. */
export type Memory = { forward: Stride; backward: Stride; newestIds: Set<string> };

/** What each step of a pass is given. A step reads Lens or the chain first, and then writes once. */
export type Indexing = {
  network: Network;
  /** Payments are indexed back to this block although nobody has asked for them. */
  firstBlock: number | undefined;
  db: Database;
  memory: Memory;
  write<T>(work: (tx: Database) => Promise<T>): Promise<T>;
};

/** Rows to one `insert`, which keeps it within Postgres's limit on parameters. */
const ROWS_AT_ONCE = 500;

export async function inBatches<Row>(rows: Row[], save: (batch: Row[]) => Promise<unknown>): Promise<void> {
  for (let from = 0; from < rows.length; from += ROWS_AT_ONCE)
    await save(rows.slice(from, from + ROWS_AT_ONCE));
}
