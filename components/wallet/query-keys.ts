import type { Address } from '@/lib/1-base/network/types';
import { keyFactory } from '../ui/query-keys';

export const earnedTokensKey = keyFactory<[account: Address]>('earned-tokens');
export const holdingKey = keyFactory<[account: Address, token: Address | null]>('funds', 'holding');
export const spendingKey = keyFactory<[account: Address, wallet: Address | undefined]>('funds', 'spending');
