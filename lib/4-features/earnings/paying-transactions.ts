import { LRUCache } from 'lru-cache';
import { erc20Abi, getAbiItem } from 'viem';
import type { Address, Hash, Network } from '../../1-base/network/types';
import { fetchWithTimeout } from '../../1-base/util/fetch-with-timeout';
import { sleep } from '../../1-base/util/sleep';
import { blockBefore, timeOfBlock } from '../../2-clients/chain/block-time';
import { chainReader } from '../../2-clients/chain/client';
import { LOG_WINDOW, type LogQuery, readLogs, readRecentLogs } from '../../2-clients/chain/logs';
import { fetchCreatedAt } from '../../2-clients/lens/created-at';
import { PAYMENTS_PATH, type PaymentsPage, PaymentsPageSchema } from './payments-page';

/** One page of the catalogue's index of payments. Null while there is none. */
export type PaymentIndex = (account: Address, cursor?: string) => Promise<PaymentsPage | null>;

export type SearchOptions = {
  /** By default the app's route: this page's own, or the network's `paymentsUrl`. */
  index?: PaymentIndex;
  /** For screens: take what a few requests find, where a whole history would take long. */
  allowPartial?: boolean;
};

/**
 * The hashes of the transactions that paid an account.
 * `missingBefore` is a time in milliseconds, and null if nothing is missing.
 */
export type PayingTransactions = { hashes: Hash[]; missingBefore: number | null };

const TRANSFER = getAbiItem({ abi: erc20Abi, name: 'Transfer' });
/** Read again each time, since the node that gives the logs may be behind the one that gave the latest block. */
const OVERLAP_BLOCKS = 100n;
/** An index that is further behind than this is waited for. */
const MAX_LAG_BLOCKS = 3n * LOG_WINDOW;
const FIRST_PAUSE_MS = 500;
const MAX_PAUSE_MS = 4_000;
/** The indexer looks at the chain at least twice in this time. */
const STALLED_MS = 12_000;
const PARTIAL_AFTER_MS = 3_000;
const RESPONSE_TIMEOUT_MS = 20_000;

/** Whole histories that were read without the index, and the block that each reaches. */
const searched = new LRUCache<string, { hashes: Hash[]; toBlock: bigint }>({ max: 200 });

const indexOverHttp =
  ({ paymentsUrl = 'document' in globalThis ? PAYMENTS_PATH : undefined }: Network): PaymentIndex =>
  async (account, cursor) => {
    if (!paymentsUrl) return null;
    const url = `${paymentsUrl}?${new URLSearchParams({ account, ...(cursor && { cursor }) })}`;
    const body = await fetchWithTimeout(RESPONSE_TIMEOUT_MS)(url)
      .then((response) => response.json())
      .catch(() => null);
    return PaymentsPageSchema.safeParse(body).data ?? null;
  };

async function readWhole(index: PaymentIndex, account: Address): Promise<PaymentsPage | null> {
  const first = await index(account);
  for (let page = first; first && page?.next; ) {
    page = await index(account, page.next);
    if (!page) return null;
    first.transactions.push(...page.transactions);
  }
  return first;
}

/** The index once it covers the account's life, or null if there is none or it has stopped moving. */
async function awaitIndex(
  index: PaymentIndex,
  account: Address,
  head: bigint,
  allowPartial: boolean,
): Promise<PaymentsPage | null> {
  const startedAt = Date.now();
  let moved = { at: startedAt, span: -1 };
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(MAX_PAUSE_MS, pause * 2)) {
    const page = await readWhole(index, account);
    if (!page) return null;
    const isCurrent = head - BigInt(page.toBlock) <= MAX_LAG_BLOCKS;
    const mayBePartial = allowPartial && Date.now() - startedAt > PARTIAL_AFTER_MS;
    if (isCurrent && (!page.missingBefore || mayBePartial)) return page;
    const span = page.toBlock - page.fromBlock;
    if (span !== moved.span) moved = { at: Date.now(), span };
    else if (Date.now() - moved.at > STALLED_MS) return null;
    await sleep(pause);
  }
}

/** The transactions that may have paid an account, oldest first. The newest are always read from the chain. */
export async function fetchPayingTransactions(
  network: Network,
  account: Address,
  { index = indexOverHttp(network), allowPartial = false }: SearchOptions = {},
): Promise<PayingTransactions> {
  const chain = chainReader(network);
  const read: LogQuery<Hash> = async (range) => {
    // `strict` leaves out NFTs, whose event has the same name.
    const logs = await chain.getLogs({ event: TRANSFER, args: { to: account }, strict: true, ...range });
    return logs.map(({ transactionHash }) => transactionHash);
  };
  const head = await chain.getBlockNumber();
  const resumeAfter = (block: bigint): bigint => {
    const last = block < head ? block : head;
    return last > OVERLAP_BLOCKS ? last - OVERLAP_BLOCKS : 0n;
  };

  const page = await awaitIndex(index, account, head, allowPartial);
  if (page) {
    const newest = await readLogs(read, { fromBlock: resumeAfter(BigInt(page.toBlock)), toBlock: head });
    return {
      hashes: [...new Set([...(page.transactions as Hash[]), ...newest])],
      missingBefore: page.missingBefore ? Date.parse(page.missingBefore) : null,
    };
  }

  const key = `${network.rpcUrl} ${account.toLowerCase()}`;
  const earlier = searched.get(key);
  const createdAt = earlier ? null : await fetchCreatedAt(network, account);
  const floor = earlier
    ? resumeAfter(earlier.toBlock)
    : createdAt && (await blockBefore(chain, head, createdAt.getTime()));
  // An address that is no Lens account has no day on which its history starts.
  const { logs, fromBlock } =
    allowPartial || floor === null
      ? await readRecentLogs(read, head, floor ?? 0n)
      : { logs: await readLogs(read, { fromBlock: floor, toBlock: head }), fromBlock: floor };
  if (fromBlock > (floor ?? 0n))
    return { hashes: [...new Set(logs)], missingBefore: await timeOfBlock(chain, fromBlock) };
  const hashes = [...new Set([...(earlier?.hashes ?? []), ...logs])];
  searched.set(key, { hashes, toBlock: head });
  return { hashes, missingBefore: null };
}
