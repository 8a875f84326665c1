import { DrizzleQueryError } from 'drizzle-orm';
import { causeChain } from '../../lib/1-base/util/errors';
import { errorCode, messageOf } from '../../lib/2-clients/system/errors';
import type { Ledger } from '../chain/ledger';
import { describeToken } from '../chain/tokens';
import type { Database } from '../db/database';
import { progress, transactions } from '../db/schema';
import { createQueue } from '../system/queue';
import type { ReadJson } from './content';
import { interpret } from './events';
import type { Change, MinedLog } from './operation';

const RETRY_MS = 1000;
const MAX_REASON_LENGTH = 1000;
/** Postgres's classes for exhausted resources and failed I/O, and Node's codes for the same. */
const MACHINE_FAULT = /^(5[38]\w{3}|EIO|EMFILE|ENFILE|ENOMEM)$/;

/** Follows the chain into the database, one block to a database transaction, so a crash repeats nothing. */
export class Indexer {
  readonly #queue = createQueue();
  #onChange: ((change: Change) => void) | undefined;
  #block = 0;
  #isHeld = false;
  #isStopped = false;
  #trouble: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  private constructor(
    private readonly ledger: Ledger,
    private readonly db: Database,
    private readonly readJson: ReadJson,
  ) {}

  /** Resolves once the index has caught up with the chain. */
  static async start(ledger: Ledger, db: Database, readJson: ReadJson): Promise<Indexer> {
    const indexer = new Indexer(ledger, db, readJson);
    await indexer.#readProgress();
    await indexer.#catchUp();
    ledger.onBlock(() => indexer.#wake());
    return indexer;
  }

  /** The last block whose effects can be read from the database. */
  get block(): number {
    return this.#block;
  }

  /** The listener hears of each change once the API can show it. It must not throw. */
  onChange(listener: (change: Change) => void): void {
    this.#onChange = listener;
  }

  /** Stops indexing for a while, to imitate a lagging API. Zero ends a hold. */
  hold(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#isHeld = milliseconds > 0;
    if (this.#isHeld) this.#timer = setTimeout(() => this.hold(0), milliseconds).unref();
    else this.#wake();
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    await this.#queue(async () => undefined);
  }

  #wake(): void {
    void this.#queue(async () => {
      if (this.#isStopped) return;
      try {
        // A commit that reported failure may have reached the disk all the same.
        if (this.#trouble) await this.#readProgress();
        await this.#catchUp();
        if (!this.#isHeld) this.#trouble = undefined;
      } catch (error) {
        // The chain or the disk failed. Content never gets here: it fails its own operation only.
        const trouble = `The indexer will try block ${this.#block + 1} again: ${reasonOf(error)}`;
        if (trouble !== this.#trouble) console.error(trouble);
        this.#trouble = trouble;
        if (!this.#isStopped) this.hold(RETRY_MS);
      }
    });
  }

  async #readProgress(): Promise<void> {
    const [saved] = await this.db.select().from(progress);
    this.#block = saved?.block ?? 0;
  }

  async #catchUp(): Promise<void> {
    while (this.#block < this.ledger.head && !this.#isHeld && !this.#isStopped) {
      const next = (this.ledger.skipAt(this.#block + 1)?.last ?? this.#block) + 1;
      const changes = await this.#indexBlock(next);
      this.#block = next;
      for (const change of changes) this.#onChange?.(change);
    }
  }

  async #indexBlock(block: number): Promise<Change[]> {
    const blockNumber = BigInt(block);
    const [{ timestamp }, logs] = await Promise.all([
      this.ledger.client.getBlock({ blockNumber }),
      this.ledger.client.getLogs({ fromBlock: blockNumber, toBlock: blockNumber }),
    ]);
    return this.db.transaction(async (db) => {
      const changes = await this.#indexTransaction(db, logs, new Date(Number(timestamp) * 1000));
      await db.insert(progress).values({ block }).onConflictDoUpdate({ target: progress.id, set: { block } });
      return changes;
    });
  }

  /** The ledger mines one transaction to a block, so a block's logs all belong to the same one. */
  async #indexTransaction(db: Database, logs: MinedLog[], time: Date): Promise<Change[]> {
    const changes: Change[] = [];
    const summary: (typeof transactions.$inferInsert)['summary'] = [];
    let failure: string | undefined;
    const context = {
      db,
      time,
      readJson: this.readJson,
      describeToken: describeToken.bind(null, this.ledger),
    };
    for (const log of logs) {
      const operation = await interpret(log, context);
      if (!operation) continue;
      try {
        // A savepoint, so that whatever a stranger's content does to this operation spares the block.
        await db.transaction(operation.apply);
        summary.push({ operation: operation.name, status: 'FINISHED' });
        changes.push(...(operation.changes ?? []));
      } catch (error) {
        if (isMachineFault(error)) throw error;
        summary.push({ operation: operation.name, status: 'FAILED' });
        failure ??= describeFailure(error);
      }
    }
    if (logs[0] && summary.length > 0) {
      await db.insert(transactions).values({ hash: logs[0].transactionHash, summary, failure });
    }
    return changes;
  }
}

/** It says nothing of the content, so the block is tried again rather than the operation given up for good. */
const isMachineFault = (error: unknown): boolean =>
  causeChain(error).some((cause) => MACHINE_FAULT.test(String(errorCode(cause))));

const reasonOf = (error: unknown): string =>
  messageOf(error instanceof DrizzleQueryError ? error.cause : error);

function describeFailure(error: unknown): string {
  return `Not indexed: ${reasonOf(error).slice(0, MAX_REASON_LENGTH).replaceAll('\0', '').toWellFormed()}.`;
}
