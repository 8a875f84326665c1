import type { Address } from '@/lib/1-base/network/types';
import { keyFactory } from '../ui/query-keys';

export const knownActionsKey = keyFactory('known-actions');
export const isEditionClaimKey = keyFactory<[action: Address]>('is-edition-claim');
export const actionsKey = keyFactory<[post: string]>('actions');
export const editionApprovalKey = keyFactory<[account: Address, call: object]>('edition-approval');
