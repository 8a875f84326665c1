import { and, eq, inArray, max, min, or, type SQL, sql } from 'drizzle-orm';
import type { Address, Hash } from 'viem';
import { addresses } from '../../chain/addresses';
import type { Database } from '../../db/database';
import { accounts, bookmarks, executions, type PostRow, posts } from '../../db/schema';
import { type Context, type Operations, type Optional, requireAccount } from '../context';
import { allowOnly, badInput, exactlyOne } from '../errors';
import {
  type FeedsFilter,
  feedsIn,
  type MetadataFilter,
  matchesMetadata,
  searchable,
  when,
} from '../filters';
import { type Page, type PageRequest, paginate } from '../pagination';

type PostsFilter = Optional<{
  feeds: FeedsFilter;
  authors: Address[];
  posts: string[];
  postTypes: PostRow['kind'][];
  apps: Address[];
  searchQuery: string;
  collectedBy: { account: Address };
  metadata: MetadataFilter;
}>;

const REFERENCE_TYPES = { COMMENT_ON: 'COMMENT', QUOTE_OF: 'QUOTE', REPOST_OF: 'REPOST' } as const;

type ReferenceType = keyof typeof REFERENCE_TYPES;

interface ReferencesRequest extends PageRequest, Optional<{ authors: Address[] }> {
  referencedPost: string;
  referenceTypes: ReferenceType[];
  visibilityFilter: 'ALL' | 'HIDDEN' | 'VISIBLE';
  relevancyFilter: 'ALL' | 'RELEVANT' | 'NOT_RELEVANT';
}

interface WhoReferencedRequest extends PageRequest {
  post: string;
  referenceTypes: ReferenceType[];
  orderBy: 'MOST_RECENT' | 'OLDEST' | 'ACCOUNT_SCORE';
}

type BookmarksRequest = PageRequest & Optional<{ filter: Pick<PostsFilter, 'feeds' | 'metadata'> }>;

export const hasIdOrSlug = (ids: string[]): SQL | undefined =>
  or(inArray(posts.id, ids), inArray(posts.slug, ids));

export async function findPost(db: Database, idOrSlug: string): Promise<PostRow | undefined> {
  const [post] = await db
    .select()
    .from(posts)
    .where(hasIdOrSlug([idOrSlug]));
  return post;
}

export async function existingPost({ db }: Context, idOrSlug: string): Promise<PostRow> {
  const post = await findPost(db, idOrSlug);
  if (!post) throw badInput(`There is no post ${idOrSlug}.`);
  return post;
}

async function refersTo(db: Database, idOrSlug: string, types: ReferenceType[]): Promise<SQL | undefined> {
  const target = await findPost(db, idOrSlug);
  const kinds = types.map((type) => REFERENCE_TYPES[type]);
  return and(eq(posts.target, target?.id ?? ''), inArray(posts.kind, kinds));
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
    const { visibilityFilter, relevancyFilter } = request;
    const conditions = and(
      await refersTo(db, request.referencedPost, request.referenceTypes),
      when(request.authors, (authors) => inArray(posts.author, authors)),
      visibilityFilter === 'ALL' ? undefined : eq(posts.isHidden, visibilityFilter === 'HIDDEN'),
      // Nothing ranks posts here, so every comment and quote is relevant. The filter spares reposts.
      relevancyFilter === 'NOT_RELEVANT' ? eq(posts.kind, 'REPOST') : undefined,
    );
    return pageOfPosts(db, request, conditions);
  },

  async whoReferencedPost(request: WhoReferencedRequest, { db }: Context) {
    const references = await refersTo(db, request.post, request.referenceTypes);
    const latestFirst = request.orderBy === 'MOST_RECENT';
    const key = (latestFirst ? max(posts.position) : min(posts.position)).mapWith(Number);
    return paginate(request, {
      key,
      direction: latestFirst ? 'desc' : 'asc',
      fetch: (window, order, limit) =>
        db
          .select({ key, item: accounts })
          .from(posts)
          .innerJoin(accounts, eq(accounts.address, posts.author))
          .where(and(references, eq(posts.isDeleted, false)))
          .groupBy(accounts.address)
          .having(window)
          .orderBy(order)
          .limit(limit),
    });
  },

  postBookmarks(request: BookmarksRequest, context: Context) {
    const { db } = context;
    const conditions = and(
      eq(bookmarks.account, requireAccount(context).account),
      eq(posts.isDeleted, false),
      toConditions(db, request.filter ?? {}),
    );
    return paginate(request, {
      key: bookmarks.position,
      direction: 'desc',
      fetch: (window, order, limit) =>
        db
          .select({ key: bookmarks.position, item: posts })
          .from(bookmarks)
          .innerJoin(posts, eq(posts.id, bookmarks.post))
          .where(and(conditions, window))
          .orderBy(order)
          .limit(limit),
    });
  },
} satisfies Operations;

/** Newest first, without the deleted. */
function pageOfPosts(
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
  return and(
    when(filter.feeds, (feeds) => inArray(posts.feed, feedsIn(feeds))),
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
        db
          .select({ id: executions.post })
          .from(executions)
          .where(and(eq(executions.account, account), eq(executions.action, addresses.collectAction))),
      ),
    ),
    matchesMetadata(filter.metadata),
  );
}
