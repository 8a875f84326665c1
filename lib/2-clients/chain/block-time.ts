import { LRUCache } from 'lru-cache';
import type { PublicClient } from 'viem';
import { type BlockRange, LOG_WINDOW } from './logs';

const times = new LRUCache<string, number>({ max: 10_000 });

/** When a block was made, in milliseconds. */
export async function timeOfBlock(chain: PublicClient, blockNumber: bigint): Promise<number> {
  const key = `${chain.uid} ${blockNumber}`;
  const time = times.get(key) ?? Number((await chain.getBlock({ blockNumber })).timestamp) * 1000;
  times.set(key, time);
  return time;
}

/**
 * The start of the last window that began before `time`. Only the windows' first blocks are read, so that
 * searches share what they learn: one for a recent time, and about twenty for one 6 million blocks back.
 */
export async function blockBefore(chain: PublicClient, head: bigint, time: number): Promise<bigint> {
  const isBefore = async (window: bigint): Promise<boolean> =>
    window === 0n || (await timeOfBlock(chain, window * LOG_WINDOW)) < time;
  let low = head / LOG_WINDOW;
  let high = low + 1n;
  for (let step = 1n; !(await isBefore(low)); step *= 8n) [low, high] = [low > step ? low - step : 0n, low];
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    if (await isBefore(middle)) low = middle;
    else high = middle;
  }
  return low * LOG_WINDOW;
}

/** A range that holds every block of the second `time`. */
export async function blocksAt(chain: PublicClient, head: bigint, time: number): Promise<BlockRange> {
  const fromBlock = await blockBefore(chain, head, time);
  const end = (await blockBefore(chain, head, time + 1000)) + LOG_WINDOW - 1n;
  return { fromBlock, toBlock: end < head ? end : head };
}
