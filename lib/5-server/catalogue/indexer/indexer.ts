import { setTimeout as sleep } from 'node:timers/promises';
import { lt, sql } from 'drizzle-orm';
import type { Network } from '../../../1-base/network/types';
import { reasonOf } from '../../../1-base/util/errors';
import { CHANGE_LOG_SECONDS } from '../change-log';
import { type Catalogue, type Database, inSeconds } from '../database';
import { changeLog, progress, recentPlays, requestCounts, webhookMessages } from '../schema';
import { BlockStep } from './block-step';
import { checkCommits } from './commits';
import type { Indexing, Memory } from './context';
import { type ChainState, followChain } from './follow-chain';
import { Lease, LeaseLost, type Progress } from './lease';
import { backfillPayments } from './payments';
import { fingerprintOf, startRebuild } from './rebuild';
import { hasNewWebhookEvents, reread } from './rereads';
import { readNewest, sweep } from './sweep';

export type IndexerOptions = {
  firstBlock?: number;
  leaseSeconds?: number;
  /** Hears of each new kind of trouble once, and of becoming or ceasing to be the one that indexes. */
  report?(level: 'info' | 'warn', message: string): void;
};

/** An idle pass asks only the database, for what a webhook has queued. */
const PAUSE_MS = 400;
const BUSY_PAUSE_MS = 150;
/** A look that finds no new block is one request, and any other is two. Either way, under 30 a minute. */
const CHAIN_PAUSE_MS: Record<ChainState, number> = { still: 2_500, quiet: 5_000, news: 2_500, behind: 0 };
const MAX_PAUSE_MS = 5_000;
const TIDY_EVERY_MS = 60_000;
/** Amazon gives up on a message within a day. */
const MESSAGE_MEMORY_SECONDS = 86_400;

/** Keeps the catalogue in step with Lens and the chain. Every app process has one, and one at a time works. */
export class Indexer {
  readonly #lease: Lease;
  readonly #stopping = new AbortController();
  #running: Promise<void> | undefined;
  #isWorking = false;
  #tidiedAt = 0;
  #chainDueAt = 0;
  readonly #memory: Memory = { forward: new BlockStep(), backward: new BlockStep(), newestIds: new Set() };

  constructor(
    private readonly catalogue: Catalogue,
    private readonly network: Network,
    private readonly options: IndexerOptions = {},
  ) {
    this.#lease = new Lease(options.leaseSeconds ?? 6);
  }

  /** One step of each job. `busy` asks for another soon, and `standby` means that another process indexes. */
  pass({ withChain = true } = {}): Promise<'busy' | 'idle' | 'standby'> {
    return this.catalogue.use(async (db) => {
      const state = await this.#lease.take(db);
      if (Boolean(state) !== this.#isWorking)
        this.options.report?.('info', state ? 'This process is indexing.' : 'Another process is indexing.');
      this.#isWorking = Boolean(state);
      if (!state) return 'standby';
      const { network } = this;
      const write: Indexing['write'] = (work) => this.#lease.write(db, work);
      const indexing = {
        db,
        network,
        write,
        memory: this.#memory,
        firstBlock: this.options.firstBlock || undefined,
      };
      if (state.edition !== fingerprintOf(network)) {
        await startRebuild(indexing, state.edition);
        return 'busy';
      }
      await this.#tidy(db);

      const chainSteps = withChain ? [this.#followChain] : [];
      const failures: unknown[] = [];
      let isBusy = false;
      // Lens being down does not hold up the chain's changes, nor the reverse.
      for (const step of [...chainSteps, reread, readNewest, sweep, checkCommits, backfillPayments]) {
        try {
          isBusy = (await step(indexing, state)) || isBusy;
        } catch (error) {
          if (error instanceof LeaseLost) return 'standby';
          failures.push(error);
        }
      }
      if (failures.length > 0) throw failures[0];
      return isBusy ? 'busy' : 'idle';
    });
  }

  start(): this {
    this.#running ??= this.#run();
    return this;
  }

  /** Hands over at once, where a process that dies is waited for until its lease lapses. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    const release = (): Promise<void> => this.catalogue.use((db) => this.#lease.release(db)).catch(() => {});
    // The process may not wait for the pass to end, and the pass may take the lease again.
    await Promise.all([release(), this.#running]);
    await release();
  }

  readonly #followChain = async (indexing: Indexing, state: Progress): Promise<boolean> => {
    this.#chainDueAt = Date.now() + CHAIN_PAUSE_MS.still;
    const found = await followChain(indexing, state);
    this.#chainDueAt = Date.now() + CHAIN_PAUSE_MS[found];
    if (found !== 'behind')
      await indexing.write((tx) => tx.update(progress).set({ chainReadAt: sql`now()` }));
    return found === 'behind';
  };

  async #run(): Promise<void> {
    const { signal } = this.#stopping;
    let trouble: string | undefined;
    let pause = PAUSE_MS;
    while (!signal.aborted) {
      try {
        const withChain = Date.now() >= this.#chainDueAt || (await this.catalogue.use(hasNewWebhookEvents));
        pause = (await this.pass({ withChain })) === 'busy' ? BUSY_PAUSE_MS : PAUSE_MS;
        if (trouble) this.options.report?.('info', 'Indexing has resumed.');
        trouble = undefined;
      } catch (error) {
        pause = Math.min(MAX_PAUSE_MS, Math.max(PAUSE_MS, pause * 1.5));
        if (trouble !== reasonOf(error))
          this.options.report?.('warn', `Indexing is held up: ${reasonOf(error)}`);
        trouble = reasonOf(error);
      }
      await sleep(pause, undefined, { signal }).catch(() => {});
    }
  }

  async #tidy(db: Database): Promise<void> {
    if (Date.now() - this.#tidiedAt < TIDY_EVERY_MS) return;
    await db.delete(recentPlays).where(lt(recentPlays.expiresAt, sql`now()`));
    await db
      .delete(webhookMessages)
      .where(lt(webhookMessages.receivedAt, inSeconds(-MESSAGE_MEMORY_SECONDS)));
    await db.delete(requestCounts).where(lt(requestCounts.expiresAt, sql`now()`));
    await db.delete(changeLog).where(lt(changeLog.at, inSeconds(-CHANGE_LOG_SECONDS)));
    this.#tidiedAt = Date.now();
  }
}
