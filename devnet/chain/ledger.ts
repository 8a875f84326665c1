import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { createPublicClient, custom, type Hash, type Hex, type PublicClient } from 'viem';
import { prepareSubfolder } from '../../lib/2-clients/system/data-folder';
import { messageOf, StartError } from '../../lib/2-clients/system/errors';
import { writeAtomically } from '../../lib/2-clients/system/files';
import { createQueue } from '../system/queue';
import { GENESIS_TIME } from './addresses';
import { type Anvil, type Rpc, RpcError, startAnvil } from './anvil';
import { mine, replay, stage, wasMined } from './blocks';
import { blocksIn, type Change, type Journal, type JournalEntry, openJournal } from './journal';
import type { Skip } from './skips';

/** Bounds how much a start after a crash has to replay. */
const CHANGES_BETWEEN_SNAPSHOTS = 1000;
const MAX_RESTART_TRIES = 3;
/** Skipped blocks get a second that no mined block has: on a real chain, a time names only a few blocks. */
const SKIP_SECONDS = 2;

/**
 * The chain, and the only way to change it. Changes are taken one at a time, each is written to the journal
 * before its block is mined, and so nothing that anyone has seen can be lost. A node that dies is replaced
 * by one that has replayed the journal, and callers only wait.
 */
export class Ledger {
  readonly client: PublicClient;
  /** Settles, with the reason, when the node has died and cannot be started again. */
  readonly exited: Promise<string>;
  readonly #port: number;
  readonly #journal: Journal;
  readonly #snapshotFile: string;
  readonly #changes = createQueue();
  /** Keeps a replay from reading the journal while an entry is on its way in. */
  readonly #journalTurns = createQueue();
  readonly #listeners: (() => void)[] = [];
  readonly #skips: Skip[] = [];
  #node: Promise<Anvil>;
  #giveUp: (reason: string) => void = () => undefined;
  #isClosed = false;
  #head = 0;
  #changeCount = 0;
  #timestamp = GENESIS_TIME.getTime() / 1000;
  #snapshotHead = 0;

  private constructor(port: number, journal: Journal, snapshotFile: string) {
    this.#port = port;
    this.#journal = journal;
    this.#snapshotFile = snapshotFile;
    this.client = createPublicClient({
      transport: custom({ request: ({ method, params }) => this.rpc(method, params) }, { retryCount: 0 }),
      cacheTime: 0,
      // A contract must not be able to make this process fetch a URL.
      ccipRead: false,
    });
    this.exited = new Promise((resolve) => {
      this.#giveUp = resolve;
    });
    this.#node = this.#watched(this.#startNode());
  }

  static async open(folder: string, port: number): Promise<Ledger> {
    await prepareSubfolder(folder);
    const journal = await openJournal(join(folder, 'journal.jsonl'));
    const ledger = new Ledger(port, journal, join(folder, 'snapshot.json'));
    try {
      await ledger.#node;
      return ledger;
    } catch (error) {
      await journal.close();
      throw error;
    }
  }

  get head(): number {
    return this.#head;
  }

  /** The run of skipped blocks that holds this one. The node knows nothing of those. */
  skipAt(block: number): Skip | undefined {
    return this.#skips.find(({ first, last }) => first <= block && block <= last);
  }

  /** Makes the chain taller by empty blocks. */
  async skip(blocks: number): Promise<void> {
    await this.commit(async () => ({ kind: 'skip', blocks }));
  }

  /** For reading. A call that the node's death cuts off is put once to the next node. */
  readonly rpc: Rpc = async <Result>(method: string, params?: unknown) => {
    const node = this.#node;
    const anvil = await node;
    try {
      const result = await anvil.rpc<Result>(method, params);
      // Otherwise the answer may be from a node halfway through its replay.
      if (node === this.#node) return result;
    } catch (error) {
      if (node === this.#node && (error instanceof RpcError || (await anvil.isLive()))) throw error;
    }
    return (await this.#replace(node)).rpc<Result>(method, params);
  };

  onBlock(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /**
   * Mines one block. `prepare` runs while no other change can, so a nonce or balance it reads still holds
   * when the block is mined. A transaction that reverts is mined like any other.
   */
  commit(prepare: () => Promise<Change>): Promise<Hash> {
    return this.#changes(async () => {
      const change = await prepare();
      const earliest = this.#timestamp + (blocksIn(change) > 1 ? SKIP_SECONDS : 0);
      const entry = { ...change, timestamp: Math.max(Math.floor(Date.now() / 1000), earliest) };
      const written = (await this.#write(entry)) ?? (await this.#write(entry));
      if (!written) throw new Error('The local chain keeps stopping, so the transaction was not taken.');
      const { hash, isIncluded } = written;
      this.#count(entry);
      for (const listener of this.#listeners) listener();
      if (this.#changeCount % CHANGES_BETWEEN_SNAPSHOTS === 0) void this.#changes(() => this.#snapshot());
      if (!isIncluded)
        throw new RpcError(-32003, 'transaction not mined: its gas limit may be too low for its data');
      return hash;
    });
  }

  close(): Promise<void> {
    return this.#changes(async () => {
      await this.#snapshot();
      this.#isClosed = true;
      await (await this.#node.catch(() => undefined))?.stop();
      await this.#journal.close();
    });
  }

  #count(entry: JournalEntry): void {
    const head = this.#head + blocksIn(entry);
    const [first, last] = [this.#head + 1, head - 2];
    if (first <= last)
      this.#skips.push({ first, last, firstTime: this.#timestamp + 1, lastTime: entry.timestamp - 1 });
    this.#head = head;
    this.#timestamp = entry.timestamp;
    this.#changeCount += 1;
  }

  /** Undefined if the node died before the entry reached the journal, which leaves no trace of it. */
  async #write(entry: JournalEntry): Promise<{ hash: Hash; isIncluded: boolean } | undefined> {
    const node = this.#node;
    const { rpc } = await node;
    const { hash, isIncluded } = await this.#journalTurns(async () => {
      const hash = await stage(rpc, entry).catch((error) => {
        if (error instanceof RpcError) throw error;
        return undefined;
      });
      if (!hash) return {};
      await this.#journal.append(entry).catch(async (error) => {
        await rpc('anvil_dropAllTransactions').catch(() => void this.#replace(node));
        throw error;
      });
      return { hash, isIncluded: await mine(rpc, hash, entry).catch(() => undefined) };
    });
    if (hash && isIncluded !== undefined) return { hash, isIncluded };
    await this.#replace(node);
    // An entry in the journal has now been mined by the replay.
    return hash && { hash, isIncluded: await wasMined(this.rpc, hash) };
  }

  #watched(node: Promise<Anvil>): Promise<Anvil> {
    node.then(
      ({ exited }) => exited.then(() => void this.#replace(node)),
      (error) => this.#giveUp(messageOf(error)),
    );
    return node;
  }

  /** The node that follows `failed`, started by whoever first finds that one is needed. */
  #replace(failed: Promise<Anvil>): Promise<Anvil> {
    if (failed === this.#node && !this.#isClosed)
      this.#node = this.#watched(this.#journalTurns(async () => this.#restart(await failed)));
    return this.#node;
  }

  async #restart(failed: Anvil): Promise<Anvil> {
    await failed.stop();
    console.error(`The local chain stopped. Starting it again. ${failed.output()}`.trim());
    for (let tries = 1; ; tries++) {
      try {
        return await this.#startNode(false);
      } catch (error) {
        if (tries === MAX_RESTART_TRIES) throw error;
      }
    }
  }

  async #startNode(isFirst = true): Promise<Anvil> {
    const entries = await this.#journal.read();
    const anvil = await startAnvil(this.#port, this.#snapshotFile);
    try {
      this.#snapshotHead = Number(await anvil.rpc<Hex>('eth_blockNumber'));
      let height = 0;
      const unsaved = entries.filter((entry) => {
        height += blocksIn(entry);
        return height > this.#snapshotHead;
      });
      if (this.#snapshotHead > height) {
        throw new StartError(
          `${this.#snapshotFile} is ahead of the journal beside it. Restore the data folder, or delete it.`,
        );
      }
      await replay(anvil.rpc, unsaved, entries.at(-1)?.timestamp ?? 0);
      // Afterwards `commit` keeps the count, which may be just about to include the journal's last entry.
      if (isFirst) for (const entry of entries) this.#count(entry);
      return anvil;
    } catch (error) {
      await anvil.stop();
      throw error;
    }
  }

  /** A snapshot only shortens the next start, so failing to take one loses nothing. */
  async #snapshot(): Promise<void> {
    if (this.#snapshotHead === this.#head) return;
    try {
      const dump = await this.rpc<Hex>('anvil_dumpState');
      await writeAtomically(this.#snapshotFile, await promisify(gunzip)(Buffer.from(dump.slice(2), 'hex')));
      this.#snapshotHead = this.#head;
    } catch (error) {
      console.warn(`No chain snapshot was saved (${messageOf(error)}). The next start replays the journal.`);
    }
  }
}
