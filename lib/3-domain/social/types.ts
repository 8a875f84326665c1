import type { Address } from '../../1-base/network/types';
import type { Profile } from '../../2-clients/lens/profile';
import type { Counts } from '../../2-clients/lens/social-posts';
import type { Card } from '../track/card';
import type { Warning } from '../track/warning';

export const MAX_POST_LENGTH = 2000;

/** Any Lens post as feeds and threads show it: a track, a list, a comment, a quote or plain words. */
export type Post = {
  id: string;
  path: string;
  author: Profile;
  at: string;
  text: string;
  warning: Warning | null;
  isDeleted: boolean;
  counts: Counts;
  /** The second of the track that a comment is pinned to. */
  moment: number | null;
  card: Card | null;
  list: { title: string; kind: string; coverUrl: string | null } | null;
  isRemix: boolean;
  /** One level deep. */
  quoted: Post | null;
};

export type FeedItem = { id: string; post: Post; repostedBy: Profile[] };

export const postPath = (id: string): string => `/post/${id}`;

/** A link that credits `referrer` if it leads to a sale. */
export const referredPath = (path: string, referrer: Address | undefined): string =>
  referrer ? `${path}${path.includes('?') ? '&' : '?'}ref=${referrer}` : path;
