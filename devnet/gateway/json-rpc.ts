import { isHex, type RpcTransactionReceipt, toHex } from 'viem';
import { z } from 'zod';
import { DISK_FULL, isDiskFull } from '../../lib/2-clients/system/disk';
import { messageOf } from '../../lib/2-clients/system/errors';
import { GAS_PRICE } from '../chain/addresses';
import { RpcError } from '../chain/anvil';
import type { Ledger } from '../chain/ledger';
import type { Paymaster } from '../chain/paymaster';
import { skippedBlock } from '../chain/skips';
import type { Conditions } from './conditions';
import { getLogs } from './logs';
import { sendRawTransaction } from './raw-transaction';
import { estimateGas } from './sponsored';

const FORWARDED = new Set([
  'eth_blockNumber',
  'eth_call',
  'eth_chainId',
  'eth_feeHistory',
  'eth_getBalance',
  'eth_getBlockByHash',
  'eth_getBlockTransactionCountByHash',
  'eth_getBlockTransactionCountByNumber',
  'eth_getCode',
  'eth_getStorageAt',
  'eth_getTransactionByBlockHashAndIndex',
  'eth_getTransactionByBlockNumberAndIndex',
  'eth_getTransactionByHash',
  'eth_getTransactionCount',
  'eth_syncing',
  'net_listening',
  'net_version',
  'web3_clientVersion',
]);

const MAX_BATCH = 1000;

const requestSchema = z.object({
  id: z.union([z.string(), z.number(), z.null()]).default(null),
  method: z.string(),
  params: z.array(z.unknown()).nullish(),
});

interface Backend {
  ledger: Ledger;
  paymaster: Paymaster;
  conditions: Conditions;
}

/** Responds to the text of one JSON-RPC request or batch. */
export async function handleJsonRpc(backend: Backend, text: string): Promise<unknown> {
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch {
    return failure(null, new RpcError(-32700, 'The body is not JSON.'));
  }
  if (!Array.isArray(body)) return answer(backend, body);
  if (body.length === 0 || body.length > MAX_BATCH) {
    return failure(null, new RpcError(-32600, `A batch holds 1 to ${MAX_BATCH} requests.`));
  }
  // In order, so that a batch may carry consecutive nonces.
  const answers: unknown[] = [];
  for (const request of body) answers.push(await answer(backend, request));
  return answers;
}

async function answer(backend: Backend, body: unknown): Promise<object> {
  const request = requestSchema.safeParse(body);
  if (!request.success) return failure(null, new RpcError(-32600, 'This is not a JSON-RPC request.'));
  const { id, method, params } = request.data;
  try {
    return { jsonrpc: '2.0', id, result: await call(backend, method, params ?? []) };
  } catch (error) {
    if (error instanceof RpcError) return failure(id, error);
    return failure(id, new RpcError(-32603, isDiskFull(error) ? DISK_FULL : messageOf(error)));
  }
}

async function call(backend: Backend, method: string, params: unknown[]): Promise<unknown> {
  const { ledger, paymaster, conditions } = backend;
  conditions.counts.rpcCalls += 1;
  if (FORWARDED.has(method)) return ledger.rpc(method, params);
  switch (method) {
    case 'eth_accounts':
      return [];
    case 'eth_estimateGas':
      return estimateGas(backend, params);
    case 'eth_getLogs':
      conditions.counts.getLogs += 1;
      return getLogs(ledger, conditions.logCap, params);
    case 'eth_getBlockByNumber': {
      const skip = isHex(params[0]) && ledger.skipAt(Number(params[0]));
      return skip ? skippedBlock(ledger.rpc, skip, Number(params[0])) : ledger.rpc(method, params);
    }
    case 'eth_gasPrice':
    case 'eth_maxPriorityFeePerGas':
      return toHex(GAS_PRICE);
    case 'eth_getTransactionReceipt': {
      const receipt = await ledger.rpc<RpcTransactionReceipt | null>(method, params);
      return receipt && padReceipt(receipt);
    }
    case 'eth_getBlockReceipts':
      return (await ledger.rpc<RpcTransactionReceipt[] | null>(method, params))?.map(padReceipt) ?? null;
    case 'eth_sendRawTransaction':
      if (!isHex(params[0])) throw new RpcError(-32602, 'The transaction must be a hex string.');
      return sendRawTransaction(ledger, paymaster, params[0]);
    default:
      throw new RpcError(-32601, `The method ${method} does not exist or is not available.`);
  }
}

/** Clients configured for a ZKsync chain throw on a receipt without these fields. */
function padReceipt(receipt: RpcTransactionReceipt): object {
  const logs = receipt.logs.map((log, index) => ({ ...log, transactionLogIndex: toHex(index) }));
  return { ...receipt, logs, l1BatchNumber: null, l1BatchTxIndex: null, l2ToL1Logs: [] };
}

function failure(id: string | number | null, { code, message, data }: RpcError): object {
  return { jsonrpc: '2.0', id, error: { code, message, data } };
}
