import type { Address } from '@/lib/1-base/network/types';
import { keyFactory } from '../ui/query-keys';

export const availableAccountsKey = keyFactory<[wallet: Address]>('available-accounts');
export const nameObstacleKey = keyFactory<[name: string | undefined]>('name-obstacle');
export const nameRulesKey = keyFactory('name-rules');
export const decryptedKey =
  keyFactory<[track: string, kind: string, account: Address | undefined]>('decrypted');

/** Everything that depends on a balance lies under this, so that any payment reads it all again. */
export const fundsKey = keyFactory('funds');
