import { isHex, toHex } from 'viem';
import { RpcError } from '../chain/anvil';
import type { Ledger } from '../chain/ledger';
import type { LogCap } from './conditions';

type Filter = { fromBlock?: unknown; toBlock?: unknown; blockHash?: unknown };

/** `eth_getLogs`, refused as hosted nodes refuse it past a cap. */
export async function getLogs(ledger: Ledger, cap: LogCap, params: unknown[]): Promise<unknown[]> {
  const filter = (params[0] ?? {}) as Filter;
  const numberOf = (tag: unknown): number =>
    isHex(tag) ? Number(tag) : tag === 'earliest' ? 0 : ledger.head;
  const [from, to] = [numberOf(filter.fromBlock), numberOf(filter.toBlock)];
  if (cap.maxBlocks && to - from >= cap.maxBlocks) {
    throw new RpcError(
      -32602,
      `eth_getLogs is limited to ${cap.maxBlocks} blocks. Try [${toHex(from)}, ${toHex(from + cap.maxBlocks - 1)}].`,
    );
  }
  const skip = ledger.skipAt(from);
  if (skip && from <= to && to <= skip.last) return [];
  const logs = await ledger.rpc<unknown[]>('eth_getLogs', params);
  if (cap.maxResults && logs.length > cap.maxResults && from < to)
    throw new RpcError(-32005, `The query found more than ${cap.maxResults} logs. Try fewer blocks.`);
  return logs;
}
