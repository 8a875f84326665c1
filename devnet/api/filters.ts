import { and, arrayContains, arrayOverlaps, eq, inArray, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { Address } from 'viem';
import { addresses } from '../chain/addresses';
import { blocks, mutes, posts } from '../db/schema';
import type { Optional } from './context';

// The conditions that several lists share.

export type MetadataFilter = Optional<{
  mainContentFocus: string[];
  tags: Optional<{ oneOf: string[]; all: string[] }>;
  contentWarning: { oneOf: string[] };
}>;

export type FeedsFilter = Optional<{ globalFeed: true; feed: Address; app: Address }>[];
export type GraphsFilter = Optional<{ globalGraph: true; graph: Address; app: Address }>[];

/**
 * Search text in lower case, made safe for a query.
 * Postgres refuses NUL in a parameter. No stored text has one, so any other absent character will do.
 */
export const searchable = (text: string): string => text.toLowerCase().replaceAll('\0', '\uffff');

/** A SQL condition for a filter that may be absent. */
export function when<Value>(
  value: Value | null | undefined,
  condition: (value: Value) => SQL | undefined,
): SQL | undefined {
  return value ? condition(value) : undefined;
}

export const constant = (matches: boolean): SQL => (matches ? sql`true` : sql`false`);

/** The addresses that a filter names. An app has only the global feed. */
export const feedsIn = (feeds: FeedsFilter): Address[] =>
  feeds.flatMap(({ globalFeed, feed, app }) => feed ?? (globalFeed || app ? addresses.feed : []));

/** For what is not kept by feed: it all counts as the global feed's. */
export const includesFeed = (feeds: FeedsFilter | null | undefined): boolean =>
  !feeds || feedsIn(feeds).includes(addresses.feed);

/** Whether a filter includes the graph. There is one graph, so a filter on it keeps everything or nothing. */
export function includesGraph(graphs: GraphsFilter | null | undefined): boolean {
  return (
    graphs?.some(({ globalGraph, graph, app }) => globalGraph || graph === addresses.graph || app) ?? true
  );
}

/** True unless the viewer has muted or blocked the account. */
export function isHeardBy(viewer: Address, account: SQLWrapper): SQL {
  return sql`${account} not in (
    select target from ${mutes} where ${eq(mutes.account, viewer)}
    union select target from ${blocks} where ${eq(blocks.account, viewer)})`;
}

export function matchesMetadata(filter: MetadataFilter | null | undefined): SQL | undefined {
  const { mainContentFocus, tags, contentWarning } = filter ?? {};
  return and(
    when(mainContentFocus, (focuses) => inArray(posts.focus, focuses)),
    when(tags?.oneOf, (any) =>
      any.length > 0 ? arrayOverlaps(posts.tags, any.map(searchable)) : constant(false),
    ),
    when(tags?.all, (all) => (all.length > 0 ? arrayContains(posts.tags, all.map(searchable)) : undefined)),
    when(contentWarning, ({ oneOf }) => inArray(sql`${posts.metadata} ->> 'contentWarning'`, oneOf)),
  );
}
