import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { CommitRegistry } from '../../../contracts/artifacts.generated';
import { addresses } from '../../../devnet/chain/addresses';
import { call, startTestChain, type TestChain } from '../../../devnet/testing/chain';
import { fetchHistory } from './history';

const commit = (cid) => call(addresses.commitRegistry, CommitRegistry, 'commit', [cid, 'any text']);

let chain: TestChain;
beforeAll(async () => {
  chain = await startTestChain();
});
afterAll(() => chain.stop());

test('pages hold every commit of every spelling once, in order, and no log query spans blocks', async () => {
  const [ana, ben] = [await chain.newAccount(), await chain.newAccount()];
  const receipts = [
    await ana.execute(commit('v0')),
    await ben.execute(...Array.from({ length: 43 }, (_, index) => commit(index % 3 ? 'v1' : 'v0'))),
    await ana.execute(commit('v1')),
  ];
  await ben.execute(commit('another file'));
  const requests = vi.spyOn(globalThis, 'fetch');
  const pages = await Promise.all(
    [Number.NaN, 2, 99].map((page) => fetchHistory(chain.network, ['v1', 'v0'], page)),
  );
  const sent = requests.mock.calls.flatMap(([, { body }]) => JSON.parse(body));
  requests.mockRestore();

  expect(pages.map(({ page, pages, total, commits }) => [page, pages, total, commits.length])).toEqual([
    [1, 3, 45, 20],
    [2, 3, 45, 20],
    [3, 3, 45, 5],
  ]);
  const logs = receipts.flatMap(({ logs }) =>
    logs.filter(({ address }) => address === addresses.commitRegistry),
  );
  expect(pages.flatMap(({ commits }) => commits)).toMatchObject(
    logs.map(({ transactionHash, logIndex }, index) => ({
      position: index + 1,
      transaction: transactionHash,
      logIndex,
      recorder: index === 0 || index === 44 ? ana.address : ben.address,
    })),
  );
  const queries = sent.filter(({ method }) => method === 'eth_getLogs');
  expect(queries.map(({ params }) => 'blockHash' in params[0])).toEqual(Array(5).fill(true));
});

test('a commit disappears when its block is replaced', async () => {
  const [ana, ben, cy] = [await chain.newAccount(), await chain.newAccount(), await chain.newAccount()];
  const recorders = async () =>
    (await fetchHistory(chain.network, ['song'])).commits.map(({ recorder }) => recorder);
  await ana.execute(commit('song'));
  const snapshot = await chain.rpc('evm_snapshot');
  const dropped = await ben.execute(commit('song'));
  expect(await recorders()).toEqual([ana.address, ben.address]);

  await chain.rpc('evm_revert', [snapshot]);
  expect(await recorders()).toEqual([ana.address]);
  expect((await cy.execute(commit('song'))).blockNumber).toBe(dropped.blockNumber);
  expect(await recorders()).toEqual([ana.address, cy.address]);
});
