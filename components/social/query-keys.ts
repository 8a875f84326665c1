import type { Address } from '@/lib/1-base/network/types';
import { keyFactory } from '../ui/query-keys';

export const referencesKey = keyFactory<[post: string, kind?: string]>('references');
export const activityKey = keyFactory<[account: Address]>('activity');
export const bookmarksKey = keyFactory<[account: Address]>('bookmarks');
export const followTermsKey = keyFactory<[account: Address]>('follow-terms');
export const topUpsKey = keyFactory<[account: Address, termsReadAt: number]>('top-ups');
export const notificationsKey = keyFactory<[account: Address, visit: unknown]>('notifications');
export const replyRuleKey = keyFactory<[post: string]>('reply-rule');
