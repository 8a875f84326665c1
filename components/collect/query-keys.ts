import type { QueryKey } from '@tanstack/react-query';
import type { Address } from '@/lib/1-base/network/types';
import { keyFactory } from '../ui/query-keys';
import { collectKey } from '../viewer/query-keys';

export const quoteKey = keyFactory<[track: string, account: Address]>('funds', 'quote');
export const spendableFundsKey = keyFactory<[account: Address, asset: string | undefined]>(
  'funds',
  'spendable',
);
export const numbersHeldKey = (track: string, account: Address | undefined, nft: Address): QueryKey => [
  ...collectKey(track, account),
  'numbers',
  nft,
];
