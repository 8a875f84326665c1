import { decodeFunctionData, encodeFunctionData, type Hex } from 'viem';
import type { Address } from '../../1-base/network/types';
import { accountAbi } from './abi';

/** A call that a Lens account makes. */
export type AccountCall = { target: Address; data: Hex; value?: bigint };

/** The data of a transaction to a Lens account that has it make `calls` in order. */
export const encodeAccountCalls = (calls: AccountCall[]): Hex =>
  encodeFunctionData({
    abi: accountAbi,
    functionName: 'executeTransactions',
    args: [calls.map(({ target, data, value = 0n }) => ({ target, data, value }))],
  });

/** The calls in a transaction to a Lens account, or undefined if it asks the account for anything else. */
export function decodeAccountCalls(data: Hex): Required<AccountCall>[] | undefined {
  try {
    const call = decodeFunctionData({ abi: accountAbi, data });
    if (call.functionName === 'executeTransactions') return [...call.args[0]];
    if (call.functionName !== 'executeTransaction') return undefined;
    const [target, value, inner] = call.args;
    return [{ target, value, data: inner }];
  } catch {
    return undefined;
  }
}
