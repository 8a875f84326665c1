import type { Address } from '@/lib/1-base/network/types';
import { keyFactory } from '../ui/query-keys';

export const earningsKey = keyFactory<[account: Address]>('earnings');
