'use server';

import type { Profile } from '@/lib/lens/profile';
import type { Address } from '@/lib/network/types';
import type { Page } from '@/lib/page';
import { logAndSkip } from '@/lib/server/log';
import { serverNetwork } from '@/lib/server/network';
import { type FollowSide, fetchFollows } from '@/lib/social/people';
import { fetchActivity, fetchReferences, type ReferenceKind } from '@/lib/social/read';
import type { FeedItem, Post } from '@/lib/social/types';

// These run on the server, so that reading needs no Lens client in the browser. Null when Lens cannot be read.

export async function loadReferences(
  id: string,
  kind: ReferenceKind,
  cursor?: string,
): Promise<Page<Post> | null> {
  return fetchReferences(serverNetwork(), id, kind, cursor).catch(logAndSkip('social'));
}

export async function loadActivity(author: Address, cursor?: string): Promise<Page<FeedItem> | null> {
  return fetchActivity(serverNetwork(), author, cursor).catch(logAndSkip('social'));
}

export async function loadFollows(
  of: Address,
  side: FollowSide,
  cursor?: string,
): Promise<Page<Profile> | null> {
  return fetchFollows(serverNetwork(), of, side, cursor).catch(logAndSkip('social'));
}
