import { HttpRequestError, RpcRequestError } from 'viem';
import { expect, test, vi } from 'vitest';
import { readLogs, readRecentLogs } from './logs';

/** A node with a log in every thousandth block. */
const nodeWithCap = (cap) =>
  vi.fn(async ({ fromBlock, toBlock }) => {
    if (toBlock - fromBlock >= cap)
      throw new RpcRequestError({ body: {}, url: '', error: { code: -32602, message: 'Too wide' } });
    const found = [];
    for (let block = ((fromBlock + 999n) / 1000n) * 1000n; block <= toBlock; block += 1000n)
      found.push(block);
    return found;
  });
const everyLog = (range) => nodeWithCap(Number.POSITIVE_INFINITY)(range);

test.for([700, 10_000, 1e9])('under a cap of %i blocks, every log comes once and in order', async (cap) => {
  const range = { fromBlock: 5_000n, toBlock: 330_000n };
  expect(await readLogs(nodeWithCap(cap), range)).toEqual(await everyLog(range));
});

test('a node that is down is asked once', async () => {
  const read = vi.fn().mockRejectedValue(new HttpRequestError({ url: '' }));
  await expect(readLogs(read, { fromBlock: 0n, toBlock: 99_000n })).rejects.toThrow('HTTP request failed');
  expect(read).toHaveBeenCalledOnce();
});

test.for([
  { cap: 10_000, reached: 6_290_001n, queries: 22 },
  { cap: 1e9, reached: 7n, queries: 4 },
])(
  'recent logs take few queries however tall the chain, under a cap of $cap',
  async ({ cap, reached, queries }) => {
    const read = nodeWithCap(cap);
    const { logs, fromBlock } = await readRecentLogs(read, 6_500_000n, 7n);
    expect([fromBlock, read.mock.calls.length]).toEqual([reached, queries]);
    expect(logs).toEqual(await everyLog({ fromBlock, toBlock: 6_500_000n }));
  },
);
