import { expect, test, vi } from 'vitest';
import { fetchIncomes } from './incomes';

const reader = vi.hoisted(() => ({
  getBlockNumber: vi.fn(),
  getLogs: vi.fn(),
  getTransactionReceipt: async () => ({ logs: [{ blockTimestamp: 1n }] }),
}));
vi.mock('../chain/client', () => ({ chainReader: () => reader }));
vi.mock('./receipt', () => ({ incomeIn: () => [{}] }));

test('a later scan resumes near the last one that succeeded, and lists each payment once', async () => {
  async function scan(head, hashes) {
    reader.getBlockNumber.mockResolvedValue(head);
    reader.getLogs.mockImplementation(async () => {
      if (!hashes) throw new Error('Down');
      return hashes.map((transactionHash) => ({ transactionHash }));
    });
    return (await fetchIncomes({ rpcUrl: 'mock' }, '0x1')).map(({ transaction }) => transaction);
  }
  await scan(1000n, ['0xa', '0xb']);
  await expect(scan(2000n)).rejects.toThrow();
  expect(await scan(3000n, ['0xb', '0xc'])).toEqual(['0xa', '0xb', '0xc']);
  expect(reader.getLogs.mock.calls.map(([{ fromBlock }]) => fromBlock)).toEqual([0n, 900n, 900n]);
});
