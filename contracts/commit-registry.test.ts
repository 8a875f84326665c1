import { keccak256, parseEventLogs, stringToHex } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { addresses } from '../devnet/chain/addresses';
import { call, startTestChain, type TestChain } from '../devnet/testing/chain';
import { CommitRegistry } from './artifacts.generated';

const CID = 'bafkreifzjut3te2nhyekklss27nh3k72ysco7y32koao5eei66wof36n5e';
const commit = (cid, data) => call(addresses.commitRegistry, CommitRegistry, 'commit', [cid, data]);

let chain: TestChain;
const commitsOf = (cid) => chain.read(addresses.commitRegistry, CommitRegistry, 'getCommits', [cid]);
beforeAll(async () => {
  chain = await startTestChain();
});
afterAll(() => chain.stop());

test("has ERC-7053's selector and event, and records the account that commits", async () => {
  const account = await chain.newAccount();
  expect(commit(CID, '').data.slice(0, 10)).toBe('0x81d14ffc');

  const { logs, blockNumber } = await account.execute(commit(CID, '{"title":"Étude"}'));

  expect(logs[0].topics[0]).toBe('0x39b5d1808997c4c413695960efbe703ad3d5c8982d2eb21ff57b01e22a671532');
  expect(parseEventLogs({ abi: CommitRegistry.abi, logs })[0].args).toEqual({
    recorder: account.address,
    assetCid: keccak256(stringToHex(CID)),
    commitData: '{"title":"Étude"}',
  });
  expect(await commitsOf(CID)).toEqual([blockNumber]);
});

test("keeps every recorder's commits in order, repeating a block that holds two", async () => {
  const [first, second] = [await chain.newAccount(), await chain.newWallet()];
  const batch = await first.execute(commit('shared', 'a'), commit('shared', 'b'), commit('other', 'c'));
  const later = await chain.send(second, commit('shared', 'd'));

  expect(await commitsOf('shared')).toEqual([batch.blockNumber, batch.blockNumber, later.blockNumber]);
  expect(await commitsOf('never committed')).toEqual([]);
});

test('returns the number of the block', async () => {
  const { result } = await chain.client.simulateContract({
    address: addresses.commitRegistry,
    abi: CommitRegistry.abi,
    functionName: 'commit',
    args: [CID, ''],
  });
  expect(result).toBe(await chain.client.getBlockNumber());
});
