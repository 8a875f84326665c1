import type { Address } from '@/lib/1-base/network/types';
import { keyFactory } from '../ui/query-keys';

export const membershipKey = keyFactory<[artist: Address | undefined]>('membership');
export const commitsKey = keyFactory<[cid: string | undefined]>('commits');
