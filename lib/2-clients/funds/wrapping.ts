import { encodeFunctionData, parseAbi } from 'viem';
import type { Asset, Coins } from '../../1-base/money/asset';
import type { AccountCall } from '../lens/account-calls';

const wrapperAbi = parseAbi(['function deposit() payable', 'function withdraw(uint256 amount)']);

/** The calls, if any, by which an account turns this much of the coin's other form into `wanted`. */
export function conversionCalls(
  { wrappedCoin: target }: Coins,
  wanted: Asset,
  amount: bigint,
): AccountCall[] {
  if (amount === 0n) return [];
  return wanted.token
    ? [{ target, value: amount, data: encodeFunctionData({ abi: wrapperAbi, functionName: 'deposit' }) }]
    : [{ target, data: encodeFunctionData({ abi: wrapperAbi, functionName: 'withdraw', args: [amount] }) }];
}
