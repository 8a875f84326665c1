import { open, readFile } from 'node:fs/promises';
import type { Address, Hex, RpcTransactionRequest } from 'viem';
import { explainWrite } from '../../lib/2-clients/system/disk';
import { StartError } from '../../lib/2-clients/system/errors';

type Balances = Record<Address, Hex>;

/** What one block does, or how many empty ones follow. A transaction's `balances` are its sponsor's, after the fee. */
export type Change =
  | { kind: 'signed'; raw: Hex; balances?: Balances }
  | { kind: 'sponsored'; transaction: RpcTransactionRequest & { from: Address }; balances?: Balances }
  | { kind: 'install'; code: Record<Address, Hex>; balances: Balances }
  | { kind: 'skip'; blocks: number };

export type JournalEntry = Change & { timestamp: number };

export const blocksIn = (change: Change): number => (change.kind === 'skip' ? change.blocks : 1);

export interface Journal {
  /** Oldest first, from block 1. */
  read(): Promise<JournalEntry[]>;
  /** Resolves once the entry is on disk. */
  append(entry: JournalEntry): Promise<void>;
  close(): Promise<void>;
}

/** The chain's record of truth: one line of JSON for each change, enough to mine it again. */
export async function openJournal(path: string): Promise<Journal> {
  const file = await open(path, 'a+').catch((error) => Promise.reject(explainWrite(path, error)));
  // A line without its newline was cut short by a crash, and so was never acknowledged.
  let size = (await file.readFile()).lastIndexOf('\n') + 1;
  await file.truncate(size);

  return {
    async read() {
      const lines = (await readFile(path)).toString('utf8', 0, size).split('\n').slice(0, -1);
      try {
        return lines.map((line) => JSON.parse(line));
      } catch (cause) {
        throw new StartError(`${path} is damaged. Restore the data folder, or delete it to start afresh.`, {
          cause,
        });
      }
    },
    async append(entry) {
      const line = Buffer.from(`${JSON.stringify(entry)}\n`);
      try {
        await file.appendFile(line);
        await file.datasync();
        size += line.length;
      } catch (error) {
        await file.truncate(size);
        throw explainWrite(path, error);
      }
    },
    close: () => file.close(),
  };
}
