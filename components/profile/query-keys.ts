import type { Address } from '@/lib/1-base/network/types';
import type { FollowSide } from '@/lib/2-clients/lens/follows';
import { keyFactory } from '../ui/query-keys';

export const followsKey = keyFactory<[side: FollowSide, account: Address]>('follows');
