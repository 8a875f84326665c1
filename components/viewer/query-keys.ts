import type { Address } from '@/lib/1-base/network/types';
import { keyFactory } from '../ui/query-keys';

export const postStateKey = keyFactory<[viewer: Address | undefined, post: string]>('post-state');
export const relationKey = keyFactory<[viewer: Address | undefined, account: string]>('relation');
export const accessKey =
  keyFactory<[track: string, account: Address | undefined, wallet: Address | undefined]>('access');
export const collectKey = keyFactory<[track: string, account: Address | undefined]>('collect');
export const timelineKey = keyFactory<[account: Address]>('timeline');
export const unreadKey = keyFactory<[account: Address]>('unread');
export const blockedKey = keyFactory<[account: Address]>('blocked');
export const followCountsKey = keyFactory<[account: Address]>('follow-counts');
