import { erc20Abi, getAbiItem, type Log } from 'viem';
import { sameAddress } from '../../../1-base/network/address';
import type { Address, Network } from '../../../1-base/network/types';
import { chainReader } from '../../../2-clients/chain/client';
import { type BlockRange, LOG_WINDOW, readLogs } from '../../../2-clients/chain/logs';
import type { Database } from '../database';
import { payments, progress } from '../schema';
import { type Indexing, inBatches } from './context';
import type { Progress } from './lease';

type Payment = typeof payments.$inferInsert;
export type MinedLog = Log<bigint, number, false>;

const TRANSFER = getAbiItem({ abi: erc20Abi, name: 'Transfer' });
/** On Lens Chain, every transaction's gas and its refund are transfers to and from this address. */
const BOOTLOADER = '0x0000000000000000000000000000000000008001';

/** The contracts that log whatever is income: actions, and follows. */
export const payingContracts = ({ lensActions, lensGraph }: Network): Address[] => [
  lensActions.hub,
  lensGraph,
];

/** The logs of these contracts in a range of blocks. */
export const logsOf = (network: Network, address: Address[], range: BlockRange): Promise<MinedLog[]> =>
  readLogs((part) => chainReader(network).getLogs({ address, ...part }), range);

/** Who was sent anything in the transactions that ran an action or a follow. Only their blocks are read. */
export async function paymentsAmong(network: Network, logs: MinedLog[]): Promise<Payment[]> {
  const contracts = payingContracts(network);
  const paying = logs.filter(({ address }) => contracts.some((contract) => sameAddress(address, contract)));
  const ranges: BlockRange[] = [];
  for (const { blockNumber } of paying) {
    const last = ranges.at(-1);
    if (last && blockNumber - last.fromBlock < LOG_WINDOW) last.toBlock = blockNumber;
    else ranges.push({ fromBlock: blockNumber, toBlock: blockNumber });
  }
  // `strict` leaves out NFTs, whose event has the same name.
  const read = (range: BlockRange) =>
    chainReader(network).getLogs({ event: TRANSFER, strict: true, ...range });
  const transfers = (await Promise.all(ranges.map((range) => readLogs(read, range)))).flat();
  const hashes = new Set(paying.map(({ transactionHash }) => transactionHash));
  return transfers.flatMap(({ args: { from, to }, transactionHash: transaction, blockNumber }) =>
    hashes.has(transaction) && from !== BOOTLOADER && to !== BOOTLOADER
      ? { account: to.toLowerCase(), block: Number(blockNumber), transaction }
      : [],
  );
}

export const savePayments = (db: Database, rows: Payment[]): Promise<void> =>
  inBatches(rows, (batch) => db.insert(payments).values(batch).onConflictDoNothing());

/**
 * Extends the index of payments into the past, one stretch to a call, as far as an account that has asked for
 * its own needs. Every account shares that work, and it is done once. True while it is under way.
 */
export async function backfillPayments(indexing: Indexing, state: Progress): Promise<boolean> {
  const { network, write, memory, firstBlock = Number.POSITIVE_INFINITY } = indexing;
  const { paymentsFromBlock: known, paymentsFromTime, paymentsWantedFrom } = state;
  if (known === null || !paymentsFromTime) return false;
  const isWanted = paymentsWantedFrom !== null && paymentsWantedFrom <= paymentsFromTime;
  const floor = isWanted ? 0 : firstBlock;
  if (known <= floor) return false;
  const from = Math.max(floor, known - memory.backward.blocks);
  const range = { fromBlock: BigInt(from), toBlock: BigInt(known - 1) };
  const logs = await logsOf(network, payingContracts(network), range);
  const [rows, { timestamp }] = await Promise.all([
    paymentsAmong(network, logs),
    chainReader(network).getBlock({ blockNumber: range.fromBlock }),
  ]);
  await write(async (tx) => {
    await savePayments(tx, rows);
    // Nothing was before the first block, whatever its time.
    const time = new Date(from === 0 ? 0 : Number(timestamp) * 1000);
    await tx.update(progress).set({ paymentsFromBlock: from, paymentsFromTime: time });
  });
  memory.backward.adjust(known - from, logs.length);
  return true;
}
