import { and, arrayContains, arrayOverlaps, eq, inArray, or, type SQL, sql } from 'drizzle-orm';
import type { Address, Hash } from 'viem';
import { addresses } from '../../chain/addresses';
import type { Database } from '../../db/database';
import { collects, type PostRow, posts } from '../../db/schema';
import type { Context, Operations, Optional } from '../context';
import { allowOnly, exactlyOne } from '../errors';
import { type Page, type PageRequest, paginate } from '../pagination';
import { searchable } from './usernames';

type MetadataFilter = Optional<{
  mainContentFocus: string[];
  tags: Optional<{ oneOf: string[]; all: string[] }>;
  contentWarning: { oneOf: string[] };
}>;

type PostsFilter = Optional<{
  feeds: Optional<{ globalFeed: true; feed: Address; app: Address }>[];
  authors: Address[];
  posts: string[];
  postTypes: PostRow['kind'][];
  apps: Address[];
  searchQuery: string;
  collectedBy: { account: Address };
  metadata: MetadataFilter;
}>;

const REFERENCE_TYPES = { COMMENT_ON: 'COMMENT', QUOTE_OF: 'QUOTE', REPOST_OF: 'REPOST' } as const;

type ReferencesRequest = PageRequest & {
  referencedPost: string;
  referenceTypes: (keyof typeof REFERENCE_TYPES)[];
} & Optional<{ authors: Address[] }>;

const hasIdOrSlug = (ids: string[]): SQL | undefined => or(inArray(posts.id, ids), inArray(posts.slug, ids));

export async function findPost(db: Database, idOrSlug: string): Promise<PostRow | undefined> {
  const [post] = await db
    .select()
    .from(posts)
    .where(hasIdOrSlug([idOrSlug]));
  return post;
}

export const postQueries = {
  async post(request: Optional<{ post: string; txHash: Hash }>, { db }: Context) {
    exactlyOne(request);
    allowOnly('post', request, ['post', 'txHash']);
    if (request.txHash) return (await db.select().from(posts).where(eq(posts.txHash, request.txHash)))[0];
    return request.post && findPost(db, request.post);
  },

  posts(request: PageRequest & Optional<{ filter: PostsFilter }>, { db }: Context) {
    return pageOfPosts(db, request, toConditions(db, request.filter ?? {}));
  },

  async postReferences(request: ReferencesRequest, { db }: Context) {
    const target = await findPost(db, request.referencedPost);
    const kinds = request.referenceTypes.map((type) => REFERENCE_TYPES[type]);
    const byAuthors = when(request.authors, (authors) => inArray(posts.author, authors));
    return pageOfPosts(
      db,
      request,
      and(eq(posts.target, target?.id ?? ''), inArray(posts.kind, kinds), byAuthors),
    );
  },
} satisfies Operations;

/** Newest first, without the deleted. */
export function pageOfPosts(
  db: Database,
  request: PageRequest,
  conditions: SQL | undefined,
): Promise<Page<PostRow>> {
  return paginate(request, {
    key: posts.position,
    direction: 'desc',
    fetch: (window, order, limit) =>
      db
        .select({ key: posts.position, item: posts })
        .from(posts)
        .where(and(eq(posts.isDeleted, false), conditions, window))
        .orderBy(order)
        .limit(limit),
  });
}

function when<Value>(
  value: Value | null | undefined,
  condition: (value: Value) => SQL | undefined,
): SQL | undefined {
  return value ? condition(value) : undefined;
}

const constant = (matches: boolean): SQL => (matches ? sql`true` : sql`false`);

function toConditions(db: Database, filter: PostsFilter): SQL | undefined {
  allowOnly('posts.filter', filter, [
    'feeds',
    'authors',
    'posts',
    'postTypes',
    'apps',
    'searchQuery',
    'collectedBy',
    'metadata',
  ]);
  const { mainContentFocus, tags, contentWarning } = filter.metadata ?? {};
  return and(
    // There is one feed.
    when(filter.feeds, (feeds) =>
      constant(
        feeds.some(
          ({ globalFeed, feed, app }) => globalFeed || feed === addresses.feed || app === addresses.app,
        ),
      ),
    ),
    when(filter.postTypes, (types) => inArray(posts.kind, types)),
    when(filter.authors, (authors) => inArray(posts.author, authors)),
    when(filter.posts, hasIdOrSlug),
    when(filter.apps, (apps) => inArray(posts.app, apps)),
    when(filter.searchQuery, (query) =>
      and(
        ...searchable(query)
          .split(/\s+/)
          .map((word) => sql`strpos(${posts.searchText}, ${word}) > 0`),
      ),
    ),
    when(filter.collectedBy, ({ account }) =>
      inArray(
        posts.id,
        db.select({ id: collects.post }).from(collects).where(eq(collects.collector, account)),
      ),
    ),
    when(mainContentFocus, (focuses) => inArray(posts.focus, focuses)),
    when(tags?.oneOf, (any) =>
      any.length > 0 ? arrayOverlaps(posts.tags, any.map(searchable)) : constant(false),
    ),
    when(tags?.all, (all) => (all.length > 0 ? arrayContains(posts.tags, all.map(searchable)) : undefined)),
    when(contentWarning, ({ oneOf }) => inArray(sql`${posts.metadata} ->> 'contentWarning'`, oneOf)),
  );
}
