import { erc20Abi, getAbiItem } from 'viem';
import { chainReader } from '../chain/client';
import { onChain } from '../chain/errors';
import { fetchAllLogs } from '../chain/logs';
import type { Address, Hash, Network } from '../network/types';
import { type Income, incomeIn } from './receipt';

export type DatedIncome = Income & { at: number; transaction: Hash };

const AT_A_TIME = 60;
const MOST_REMEMBERED = 20_000;
const MOST_SCANS = 200;
/** Read again each time, since the node that gives the logs may be behind the one that gave the latest block. */
const OVERLAP_BLOCKS = 100n;

const scans = new Map<string, { resumeAt: bigint; hashes: Hash[] }>();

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
  const receipt = await reader.getTransactionReceipt({ hash });
  const incomes = incomeIn(network, account, receipt);
  const seconds =
    incomes.length > 0 &&
    (receipt.logs[0]?.blockTimestamp ??
      (await reader.getBlock({ blockNumber: receipt.blockNumber })).timestamp);
  const dated = incomes.map((income) => ({ ...income, at: Number(seconds) * 1000, transaction: hash }));
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, dated);
  return dated;
}

/** The transactions that sent an account anything, oldest first. Only the first call reads the whole chain. */
async function fetchPayingHashes(network: Network, account: Address): Promise<Hash[]> {
  const key = `${network.rpcUrl} ${account.toLowerCase()}`;
  const event = getAbiItem({ abi: erc20Abi, name: 'Transfer' });
  const earlier = scans.get(key) ?? { resumeAt: 0n, hashes: [] };
  let reached = 0n;
  const logs = await fetchAllLogs(
    network,
    (range) => {
      reached = range.toBlock;
      // `strict` leaves out NFTs, whose event has the same name.
      return chainReader(network).getLogs({ event, args: { to: account }, strict: true, ...range });
    },
    earlier.resumeAt,
  );
  const hashes = [...new Set([...earlier.hashes, ...logs.map(({ transactionHash }) => transactionHash)])];
  if (scans.size >= MOST_SCANS) scans.clear();
  scans.set(key, { resumeAt: reached > OVERLAP_BLOCKS ? reached - OVERLAP_BLOCKS : 0n, hashes });
  return hashes;
}

/** Everything that Lens's actions and paid follows have paid an account, oldest first, from the chain alone. */
export async function fetchIncomes(network: Network, account: Address): Promise<DatedIncome[]> {
  const hashes = await onChain(fetchPayingHashes(network, account));
  return (await onChain(inGroups(hashes, (hash) => readTransaction(network, account, hash)))).flat();
}
