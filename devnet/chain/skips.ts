import { type Hash, keccak256, type RpcBlock, stringToHex, toHex } from 'viem';
import type { Rpc } from './anvil';

/** A run of empty blocks that was never mined, so that a million of them cost what one does. */
export type Skip = { first: number; last: number; firstTime: number; lastTime: number };

const EMPTY_ROOT = '0x56e81f171bcc55a6ff8345e692c0f86e5b48e01b996cadc001622fb5e363b421';

const hashOf = (block: number): Hash => keccak256(stringToHex(`Skipped block ${block}`));

/** Block `number`, empty, with the state of the block `before` the run that it is in. */
function emptyBlock(before: RpcBlock, number: number, time: number): RpcBlock {
  return {
    ...before,
    number: toHex(number),
    hash: hashOf(number),
    parentHash: number === Number(before.number) + 1 ? (before.hash as Hash) : hashOf(number - 1),
    timestamp: toHex(time),
    gasUsed: '0x0',
    logsBloom: `0x${'0'.repeat(512)}`,
    transactionsRoot: EMPTY_ROOT,
    receiptsRoot: EMPTY_ROOT,
    transactions: [],
  };
}

/** Moves the node on by `blocks`. It is given only the last of them; `skippedBlock` stands in for the others. */
export async function jump(rpc: Rpc, blocks: number, time: number): Promise<void> {
  const before = await rpc<RpcBlock>('eth_getBlockByNumber', ['latest', false]);
  const number = Number(before.number) + blocks;
  const header = emptyBlock(before, number, time);
  const state = {
    accounts: {},
    best_block_number: number,
    blocks: [{ header, transactions: [], ommers: [], withdrawals: null }],
    block: {
      number: header.number,
      timestamp: header.timestamp,
      beneficiary: header.miner,
      gas_limit: Number(header.gasLimit),
      basefee: 0,
      difficulty: '0x0',
      prevrandao: header.mixHash,
      blob_excess_gas_and_price: { excess_blob_gas: 0, blob_gasprice: 1 },
      slot_num: 0,
    },
  };
  await rpc('anvil_loadState', [stringToHex(JSON.stringify(state))]);
}

/** One block of a run. Their times are spread evenly over it. */
export async function skippedBlock(rpc: Rpc, skip: Skip, number: number): Promise<RpcBlock> {
  const { first, last, firstTime, lastTime } = skip;
  const before = await rpc<RpcBlock>('eth_getBlockByNumber', [toHex(first - 1), false]);
  const time = firstTime + Math.floor(((lastTime - firstTime) * (number - first)) / (last - first || 1));
  return emptyBlock(before, number, time);
}
