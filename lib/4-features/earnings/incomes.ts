import { TransactionReceiptNotFoundError } from 'viem';
import type { Address, Hash, Network } from '../../1-base/network/types';
import { chainReader } from '../../2-clients/chain/client';
import { withChainErrors } from '../../2-clients/chain/errors';
import { fetchPayingTransactions, type SearchOptions } from './paying-transactions';
import { type Income, incomeIn } from './receipt';

export type DatedIncome = Income & { at: number; transaction: Hash };

const AT_A_TIME = 60;
const MAX_REMEMBERED = 20_000;

/** A mined transaction never changes, so each is read once for as long as the page or server lives. */
const remembered = new Map<string, DatedIncome[]>();

/** Maps in groups, so that a long history does not open thousands of requests at once. */
export async function inGroups<Item, Result>(
  items: Item[],
  read: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += AT_A_TIME)
    results.push(...(await Promise.all(items.slice(start, start + AT_A_TIME).map(read))));
  return results;
}

async function readTransaction(network: Network, account: Address, hash: Hash): Promise<DatedIncome[]> {
  const key = `${network.rpcUrl} ${account.toLowerCase()} ${hash}`;
  const known = remembered.get(key);
  if (known) return known;
  const reader = chainReader(network);
  const receipt = await reader
    .getTransactionReceipt({ hash })
    .catch((error) => (error instanceof TransactionReceiptNotFoundError ? null : Promise.reject(error)));
  // A reorganisation has taken it back, and the index has yet to notice.
  if (!receipt) return [];
  const incomes = incomeIn(network, account, receipt);
  const seconds =
    incomes.length > 0 &&
    (receipt.logs[0]?.blockTimestamp ??
      (await reader.getBlock({ blockNumber: receipt.blockNumber })).timestamp);
  const dated = incomes.map((income) => ({ ...income, at: Number(seconds) * 1000, transaction: hash }));
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  remembered.set(key, dated);
  return dated;
}

/** Everything that Lens's actions and paid follows have paid an account, oldest first. Amounts are the chain's. */
export async function fetchIncomes(
  network: Network,
  account: Address,
  options?: SearchOptions,
): Promise<{ incomes: DatedIncome[]; missingBefore: number | null }> {
  const { hashes, missingBefore } = await withChainErrors(fetchPayingTransactions(network, account, options));
  const incomes = await withChainErrors(inGroups(hashes, (hash) => readTransaction(network, account, hash)));
  return { incomes: incomes.flat().sort((a, b) => a.at - b.at), missingBefore };
}
