import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { createPublicClient, custom, type Hash, type Hex, type PublicClient } from 'viem';
import { prepareSubfolder } from '../system/data-folder';
import { messageOf, StartError } from '../system/errors';
import { writeAtomically } from '../system/files';
import { createQueue } from '../system/queue';
import { type Anvil, type Rpc, RpcError, startAnvil } from './anvil';
import { type Change, type Journal, openJournal } from './journal';

/** Bounds how much a start after a crash has to replay. */
const BLOCKS_BETWEEN_SNAPSHOTS = 1000;
const NO_TRANSACTION = '0x';

/**
 * The chain, and the only way to change it. Changes are taken one at a time, each is written to the journal
 * before its block is mined, and so nothing that anyone has seen can be lost.
 */
export class Ledger {
  readonly rpc: Rpc;
  readonly client: PublicClient;
  readonly #anvil: Anvil;
  readonly #journal: Journal;
  readonly #snapshotFile: string;
  readonly #queue = createQueue();
  readonly #listeners: (() => void)[] = [];
  #head = 0;
  #timestamp = 0;
  #snapshotHead = 0;

  private constructor(anvil: Anvil, journal: Journal, snapshotFile: string) {
    this.#anvil = anvil;
    this.#journal = journal;
    this.#snapshotFile = snapshotFile;
    this.rpc = anvil.rpc;
    this.client = createPublicClient({
      transport: custom({ request: ({ method, params }) => anvil.rpc(method, params) }, { retryCount: 0 }),
      cacheTime: 0,
      // A contract must not be able to make this process fetch a URL.
      ccipRead: false,
    });
  }

  static async open(folder: string, port: number): Promise<Ledger> {
    await prepareSubfolder(folder);
    const snapshotFile = join(folder, 'snapshot.json');
    const journal = await openJournal(join(folder, 'journal.jsonl'));
    let anvil: Anvil | undefined;
    try {
      anvil = await startAnvil(port, snapshotFile);
      const ledger = new Ledger(anvil, journal, snapshotFile);
      await ledger.#replay();
      return ledger;
    } catch (error) {
      await anvil?.stop();
      await journal.close();
      throw error;
    }
  }

  get head(): number {
    return this.#head;
  }

  /** Settles, with what the node last printed, when its process ends for any reason. */
  get exited(): Promise<string> {
    return this.#anvil.exited.then(() => this.#anvil.output());
  }

  onBlock(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /**
   * Mines one block. `prepare` runs while no other change can, so a nonce or balance it reads still holds
   * when the block is mined. A transaction that reverts is mined like any other.
   */
  commit(prepare: () => Promise<Change>): Promise<Hash> {
    return this.#queue(async () => {
      const change = await prepare();
      const timestamp = Math.max(Math.floor(Date.now() / 1000), this.#timestamp);
      const hash = await this.#stage(change);
      try {
        await this.#journal.append({ ...change, timestamp });
      } catch (error) {
        await this.rpc('anvil_dropAllTransactions');
        throw error;
      }
      const isIncluded = await this.#mine(hash, timestamp);
      for (const listener of this.#listeners) listener();
      if (this.#head % BLOCKS_BETWEEN_SNAPSHOTS === 0) void this.#queue(() => this.#snapshot());
      if (!isIncluded)
        throw new RpcError(-32003, 'transaction not mined: its gas limit may be too low for its data');
      return hash;
    });
  }

  close(): Promise<void> {
    return this.#queue(async () => {
      await this.#snapshot();
      await this.#anvil.stop();
      await this.#journal.close();
    });
  }

  async #replay(): Promise<void> {
    const { entries } = this.#journal;
    this.#head = this.#snapshotHead = Number(await this.rpc<Hex>('eth_blockNumber'));
    if (this.#head > entries.length) {
      throw new StartError(
        `${this.#snapshotFile} is ahead of the journal beside it. Restore the data folder, or delete it.`,
      );
    }
    for (const entry of entries.slice(this.#head)) {
      await this.#mine(await this.#stage(entry), entry.timestamp);
    }
    this.#timestamp = entries.at(-1)?.timestamp ?? 0;
    // Simulations read the node's own clock, which would otherwise run on from the last block.
    await this.rpc('evm_setTime', [Math.max(Math.floor(Date.now() / 1000), this.#timestamp)]);
  }

  /** Hands a change to the node, which refuses a transaction that it could not mine. */
  async #stage(change: Change): Promise<Hash> {
    switch (change.kind) {
      case 'signed':
        return this.rpc('eth_sendRawTransaction', [change.raw]);
      case 'sponsored':
        await this.rpc('anvil_impersonateAccount', [change.transaction.from]);
        try {
          return await this.rpc<Hash>('eth_sendTransaction', [change.transaction]);
        } finally {
          await this.rpc('anvil_stopImpersonatingAccount', [change.transaction.from]);
        }
      case 'install':
        for (const entry of Object.entries(change.code)) await this.rpc('anvil_setCode', entry);
        for (const entry of Object.entries(change.balances)) await this.rpc('anvil_setBalance', entry);
        return NO_TRANSACTION;
    }
  }

  /** False if the block came out empty: the pool lets in some transactions that the miner then finds invalid. */
  async #mine(hash: Hash, timestamp: number): Promise<boolean> {
    await this.rpc('evm_mine', [{ timestamp }]);
    this.#head += 1;
    this.#timestamp = timestamp;
    if (hash === NO_TRANSACTION || (await this.rpc('eth_getTransactionReceipt', [hash]))) return true;
    await this.rpc('anvil_dropAllTransactions');
    return false;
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
