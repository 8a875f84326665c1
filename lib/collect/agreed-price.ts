import { decodeFunctionData, type Hex, parseAbi, toFunctionSelector } from 'viem';
import { sameAsset } from '../money/asset';
import type { Price } from '../track/types';

export const samePrice = (a: Price | null, b: Price | null): boolean =>
  a && b ? a.amount === b.amount && sameAsset(a, b) : a === b;

const accountAbi = parseAbi([
  'function executeTransaction(address target, uint256 value, bytes data)',
  'function executeTransactions((address target, uint256 value, bytes data)[] transactions)',
]);
const APPROVE = toFunctionSelector('approve(address,uint256)');

function callsIn(data: Hex): readonly { value: bigint; data: Hex }[] {
  try {
    const { functionName, args } = decodeFunctionData({ abi: accountAbi, data });
    return functionName === 'executeTransactions' ? args[0] : [{ value: args[1], data: args[2] }];
  } catch {
    return [];
  }
}

/**
 * Whether a transaction that Lens built is for the agreed price. Its API takes no price, and uses the one that
 * stands when it is asked; the contract then refuses any other. So the transaction must name the price and token.
 */
export function isForPrice({ data }: { data: Hex }, price: Price | null): boolean {
  const calls = callsIn(data);
  const sent = calls.reduce((sum, { value }) => sum + value, 0n);
  const approves = calls.some((call) => call.data.startsWith(APPROVE));
  if (!price) return sent === 0n && !approves;
  const amount = BigInt(price.amount);
  const names = (value: bigint): boolean => data.toLowerCase().includes(value.toString(16).padStart(64, '0'));
  return (
    names(amount) && (price.token ? sent === 0n && names(BigInt(price.token)) : sent <= amount && !approves)
  );
}
