import type { Address } from '@/lib/1-base/network/types';
import { keyFactory } from '../ui/query-keys';

export const accountStatusKey = keyFactory<[account: Address]>('account-status');
export const managersKey = keyFactory<[account: Address]>('managers');
export const profileKey = keyFactory<[account: Address]>('profile');
