import type { Address } from '@/lib/1-base/network/types';
import { keyFactory } from '../ui/query-keys';

export const exportKey = keyFactory<[account: Address]>('export');
