import { HttpRequestError, RpcRequestError } from 'viem';
import { expect, test, vi } from 'vitest';
import { readInHalves } from './logs';

const range = { fromBlock: 0n, toBlock: 99n };

test('a node that caps its answers still gives every log once, in order', async () => {
  async function read({ fromBlock, toBlock }) {
    if (toBlock - fromBlock >= 7n)
      throw new RpcRequestError({ body: {}, url: '', error: { code: -32602, message: 'Too many results' } });
    return Array.from({ length: Number(toBlock - fromBlock) + 1 }, (_, index) => Number(fromBlock) + index);
  }
  expect(await readInHalves(read, range)).toEqual([...Array(100).keys()]);
});

test('a node that is down is asked once', async () => {
  const read = vi.fn().mockRejectedValue(new HttpRequestError({ url: '' }));
  await expect(readInHalves(read, range)).rejects.toThrow('HTTP request failed');
  expect(read).toHaveBeenCalledOnce();
});
