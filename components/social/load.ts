'use server';

import type { Address } from '@/lib/1-base/network/types';
import type { Page } from '@/lib/1-base/util/page';
import { type FollowSide, fetchFollows } from '@/lib/2-clients/lens/follows';
import type { Profile } from '@/lib/2-clients/lens/profile';
import type { ReferenceKind } from '@/lib/2-clients/lens/social-posts';
import { fetchActivity, fetchReferences } from '@/lib/3-domain/social/read';
import type { FeedItem, Post } from '@/lib/3-domain/social/types';
import { pageRead } from '@/lib/5-server/runtime/page-read';

const readReferences = pageRead(fetchReferences);
const readActivity = pageRead(fetchActivity);
const readFollows = pageRead(fetchFollows);

// These run on the server, so that reading needs no Lens client in the browser. Null when Lens cannot be read.

/** A page of a post's comments or quotes. Null when Lens cannot be read. */
export async function loadReferences(
  id: string,
  kind: ReferenceKind,
  cursor?: string,
): Promise<Page<Post> | null> {
  return readReferences(id, kind, cursor).catch(() => null);
}

/** A page of an account's posts and reposts. Null when Lens cannot be read. */
export async function loadActivity(author: Address, cursor?: string): Promise<Page<FeedItem> | null> {
  return readActivity(author, cursor).catch(() => null);
}

/** A page of an account's followers or follows. Null when Lens cannot be read. */
export async function loadFollows(
  of: Address,
  side: FollowSide,
  cursor?: string,
): Promise<Page<Profile> | null> {
  return readFollows(of, side, cursor).catch(() => null);
}
