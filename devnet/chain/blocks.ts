import type { Hash } from 'viem';
import type { Rpc } from './anvil';
import type { Change, JournalEntry } from './journal';
import { jump } from './skips';

const NO_TRANSACTION = '0x';

/** Hands a change to the node, which refuses a transaction that it could not mine. */
export async function stage(rpc: Rpc, change: Change): Promise<Hash> {
  const hash = await submit(rpc, change);
  const balances = (change.kind !== 'skip' && change.balances) || {};
  for (const entry of Object.entries(balances)) await rpc('anvil_setBalance', entry);
  return hash;
}

async function submit(rpc: Rpc, change: Change): Promise<Hash> {
  switch (change.kind) {
    case 'signed':
      return rpc('eth_sendRawTransaction', [change.raw]);
    case 'sponsored':
      await rpc('anvil_impersonateAccount', [change.transaction.from]);
      try {
        return await rpc<Hash>('eth_sendTransaction', [change.transaction]);
      } finally {
        await rpc('anvil_stopImpersonatingAccount', [change.transaction.from]);
      }
    case 'install':
      for (const entry of Object.entries(change.code)) await rpc('anvil_setCode', entry);
      return NO_TRANSACTION;
    case 'skip':
      return NO_TRANSACTION;
  }
}

export const wasMined = async (rpc: Rpc, hash: Hash): Promise<boolean> =>
  hash === NO_TRANSACTION || (await rpc('eth_getTransactionReceipt', [hash])) !== null;

/**
 * Mines a staged change into a block.
 * False if the block came out empty: the pool lets in some transactions that the miner then finds invalid.
 */
export async function mine(rpc: Rpc, hash: Hash, entry: JournalEntry): Promise<boolean> {
  const { timestamp } = entry;
  // The last of them is mined, so that the newest block always has a state.
  if (entry.kind === 'skip' && entry.blocks > 1) await jump(rpc, entry.blocks - 1, timestamp - 1);
  await rpc('evm_mine', [{ timestamp }]);
  if (await wasMined(rpc, hash)) return true;
  await rpc('anvil_dropAllTransactions');
  return false;
}

/** Mines the entries again. `lastTimestamp` is that of the chain's newest block. */
export async function replay(rpc: Rpc, entries: JournalEntry[], lastTimestamp: number): Promise<void> {
  for (const entry of entries) await mine(rpc, await stage(rpc, entry), entry);
  // Simulations read the node's own clock, which would otherwise run on from the last block.
  await rpc('evm_setTime', [Math.max(Math.floor(Date.now() / 1000), lastTimestamp)]);
}
