import type { Address } from '../../1-base/network/types';
import type { Profile } from '../../2-clients/lens/profile';
import type { Card } from '../track/card';
import type { Warning } from '../track/warning';

export const MOST_TEXT = 2000;

export type Counts = { likes: number; comments: number; reposts: number; quotes: number };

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

/** What the viewer has done to a post, and may do. */
export type PostMarks = {
  counts: Counts;
  liked: boolean;
  bookmarked: boolean;
  reposted: boolean;
  reported: boolean;
  /** Why the viewer may not comment, if they may not. */
  commentBar: 'followers-only' | 'refused' | null;
};

/** How the viewer stands to an account. */
export type Relation = {
  following: boolean;
  followsYou: boolean;
  muted: boolean;
  blocked: boolean;
  blocksYou: boolean;
  /** Following costs money or needs a token. */
  hasFollowRules: boolean;
};

export const postPath = (id: string): string => `/post/${id}`;

/** A link that credits `referrer` if it leads to a sale. */
export const referredPath = (path: string, referrer: Address | undefined): string =>
  referrer ? `${path}${path.includes('?') ? '&' : '?'}ref=${referrer}` : path;
