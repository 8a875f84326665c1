import type { Network } from '../../../1-base/network/types';
import type { Database } from '../database';
import type { BlockStep } from './block-step';

/** What a process remembers between passes. Losing it costs a few requests and nothing else. */
export type Memory = { forward: BlockStep; backward: BlockStep; newestIds: Set<string> };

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
const ROW_BATCH_SIZE = 500;

/** Saves rows in batches that are small enough for one statement. */
export async function inBatches<Row>(rows: Row[], save: (batch: Row[]) => Promise<unknown>): Promise<void> {
  for (let from = 0; from < rows.length; from += ROW_BATCH_SIZE)
    await save(rows.slice(from, from + ROW_BATCH_SIZE));
}
