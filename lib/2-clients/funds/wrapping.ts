import { encodeFunctionData } from 'viem';
import type { Asset, Coins } from '../../1-base/money/asset';
import { wrappedCoinAbi } from '../lens/abi';
import type { AccountCall } from '../lens/account-calls';

/** The calls, if any, by which an account turns this much of the coin's other form into `wanted`. */
export function conversionCalls(
  { wrappedCoin: target }: Coins,
  wanted: Asset,
  amount: bigint,
): AccountCall[] {
  if (amount === 0n) return [];
  return wanted.token
    ? [{ target, value: amount, data: encodeFunctionData({ abi: wrappedCoinAbi, functionName: 'deposit' }) }]
    : [
        {
          target,
          data: encodeFunctionData({ abi: wrappedCoinAbi, functionName: 'withdraw', args: [amount] }),
        },
      ];
}
