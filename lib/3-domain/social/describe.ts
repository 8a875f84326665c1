import { bounded } from '../../1-base/text/format';
import type { Notification } from './notifications';
import type { Post } from './types';

const VERBS = {
  follow: 'followed you',
  like: 'liked',
  comment: 'commented on',
  repost: 'reposted',
  quote: 'quoted',
  remix: 'remixed',
  mention: 'mentioned you',
  collect: 'collected',
  tip: 'tipped you for',
  action: 'used an action on',
} satisfies Record<Notification['kind'], string>;

/** What a notification says that someone did. */
export const verbOf = ({ kind, amount }: Notification): string =>
  amount ? `tipped you ${amount} for` : VERBS[kind];

/** A few words that name a post. */
export function nameOf({ card, list, text, isDeleted }: Post): string {
  if (isDeleted) return 'a deleted post';
  return card?.playable.title ?? list?.title ?? (text ? `“${bounded(text.split('\n')[0], 60)}”` : 'a post');
}
