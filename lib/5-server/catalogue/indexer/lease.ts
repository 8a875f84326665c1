import { randomUUID } from 'node:crypto';
import { eq, isNull, lt, or, sql } from 'drizzle-orm';
import { type Database, inSeconds } from '../database';
import { progress } from '../schema';

/** The indexer's saved position. */
export type Progress = typeof progress.$inferSelect;

/** Thrown when another process has taken over the indexing. */
export class LeaseLost extends Error {}

/**
 * The right to index, held by one process at a time and for a few seconds at a time. It is a row and not
 * an advisory lock, so that it works through a connection pooler and lapses when its holder hangs.
 */
export class Lease {
  readonly #holder = randomUUID();

  constructor(private readonly seconds: number) {}

  /** Takes or extends it. Undefined while another process has it. */
  async take(db: Database): Promise<Progress | undefined> {
    const [current] = await db
      .select({ row: progress, left: sql<number>`extract(epoch from held_until - now())::float8` })
      .from(progress);
    const isOurs = current?.row.holder === this.#holder;
    if (current && current.left > (isOurs ? this.seconds * 0.7 : 0)) return isOurs ? current.row : undefined;
    const [taken] = await db
      .update(progress)
      .set({ holder: this.#holder, heldUntil: inSeconds(this.seconds) })
      .where(
        or(eq(progress.holder, this.#holder), isNull(progress.holder), lt(progress.heldUntil, sql`now()`)),
      )
      .returning();
    return taken;
  }

  /** A transaction that fails if another process has taken over, so a slow reader never writes stale data. */
  write<T>(db: Database, work: (tx: Database) => Promise<T>): Promise<T> {
    return db.transaction(async (tx) => {
      const held = await tx
        .update(progress)
        .set({ heldUntil: inSeconds(this.seconds) })
        .where(eq(progress.holder, this.#holder))
        .returning({ id: progress.id });
      if (held.length === 0) throw new LeaseLost();
      return work(tx);
    });
  }

  async release(db: Database): Promise<void> {
    await db.update(progress).set({ holder: null, heldUntil: null }).where(eq(progress.holder, this.#holder));
  }
}
