import { and, eq, inArray, max, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import type { Address } from 'viem';
import { follows, posts } from '../../db/schema';
import { type Context, type Operations, type Optional, requireSession } from '../context';
import {
  constant,
  type FeedsFilter,
  includesFeed,
  isHeardBy,
  type MetadataFilter,
  matchesMetadata,
  when,
} from '../filters';
import { paginate } from '../pagination';

const EVENT_KINDS = { POST: 'ROOT', COMMENT: 'COMMENT', REPOST: 'REPOST', QUOTE: 'QUOTE' } as const;

type TimelineFilter = Optional<{
  feeds: FeedsFilter;
  apps: Address[];
  eventType: (keyof typeof EVENT_KINDS)[];
  metadata: MetadataFilter;
}>;

/** What a followed account posted. `posts` itself is the post that the item is about. */
const events = alias(posts, 'events');

export const timelineQueries = {
  /** One item for each post, placed by the latest thing that a followed account did with it. */
  timeline(
    request: { account: Address } & Optional<{ filter: TimelineFilter; cursor: string }>,
    context: Context,
  ) {
    const { db, loaders } = context;
    // Mutes are private, so they are the viewer's even in someone else's timeline.
    const viewer = requireSession(context).account ?? '0x';
    const { feeds, apps, eventType, metadata } = request.filter ?? {};
    const followed = db
      .select({ account: follows.account })
      .from(follows)
      .where(eq(follows.follower, request.account));
    const conditions = and(
      inArray(events.author, followed),
      eq(events.isDeleted, false),
      eq(events.isHidden, false),
      eq(posts.isDeleted, false),
      isHeardBy(viewer, events.author),
      isHeardBy(viewer, posts.author),
      constant(includesFeed(feeds)),
      when(apps, (apps) => inArray(events.app, apps)),
      when(eventType, (types) =>
        inArray(
          events.kind,
          types.map((type) => EVENT_KINDS[type]),
        ),
      ),
      matchesMetadata(metadata),
    );
    const subject = sql`case ${events.kind} when 'REPOST' then ${events.target} when 'COMMENT' then ${events.root} else ${events.id} end`;
    const idsOf = (kind: 'REPOST' | 'COMMENT') =>
      sql<
        string[] | null
      >`array_agg(${events.id} order by ${events.position} desc) filter (where ${eq(events.kind, kind)})`;
    const key = max(events.position).mapWith(Number);

    return paginate(
      { cursor: request.cursor, pageSize: 'FIFTY' },
      {
        key,
        direction: 'desc',
        async fetch(window, order, limit) {
          const rows = await db
            .select({ key, primary: posts, reposts: idsOf('REPOST'), comments: idsOf('COMMENT') })
            .from(events)
            .innerJoin(posts, eq(posts.id, subject))
            .where(conditions)
            .groupBy(posts.id)
            .having(window)
            .orderBy(order)
            .limit(limit);
          return rows.map(({ key, primary, reposts, comments }) => ({
            key,
            item: {
              id: asUuid(primary.id),
              primary,
              reposts: () => loaders.post.loadMany(reposts ?? []),
              comments: () => loaders.post.loadMany(comments ?? []),
            },
          }));
        },
      },
    );
  },
} satisfies Operations;

function asUuid(postId: string): string {
  const digits = BigInt.asUintN(128, BigInt(postId)).toString(16).padStart(32, '0');
  return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
