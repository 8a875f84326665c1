import DataLoader from 'dataloader';
import { and, count, eq, inArray, type SQL, sql } from 'drizzle-orm';
import type { Address } from 'viem';
import type { Database } from '../db/database';
import {
  type AccountRow,
  accounts,
  type CollectActionRow,
  collectActions,
  collects,
  follows,
  type PostRow,
  posts,
  type UsernameRow,
  usernames,
} from '../db/schema';

/** Per-request batching, which makes a page cost the same number of queries whatever its length. */
export interface Loaders {
  account: DataLoader<Address, AccountRow | undefined>;
  usernameOf: DataLoader<Address, UsernameRow | undefined>;
  post: DataLoader<string, PostRow | undefined>;
  /** The authors of a post's quotes. */
  quoters: DataLoader<string, { authors: Address[] } | undefined>;
  collectAction: DataLoader<string, CollectActionRow | undefined>;
  /** By `follower/account`. */
  follow: DataLoader<string, object | undefined>;
  collectCount: DataLoader<string, { total: number } | undefined>;
  viewerCollectCount: DataLoader<string, { total: number } | undefined>;
}

export function createLoaders(db: Database, viewer: Address | null): Loaders {
  const collectCounts = (condition?: SQL): Loaders['collectCount'] =>
    byKey('post', (ids: string[]) =>
      db
        .select({ post: collects.post, total: count() })
        .from(collects)
        .where(and(inArray(collects.post, ids), condition))
        .groupBy(collects.post),
    );
  return {
    account: byKey('address', (keys: Address[]) =>
      db.select().from(accounts).where(inArray(accounts.address, keys)),
    ),
    usernameOf: byKey('account', (keys: Address[]) =>
      db.select().from(usernames).where(inArray(usernames.account, keys)),
    ),
    post: byKey('id', (ids: string[]) => db.select().from(posts).where(inArray(posts.id, ids))),
    quoters: byKey('target', (ids: string[]) =>
      db
        .select({ target: posts.target, authors: sql<Address[]>`array_agg(${posts.author})` })
        .from(posts)
        .where(and(inArray(posts.target, ids), eq(posts.kind, 'QUOTE'), eq(posts.isDeleted, false)))
        .groupBy(posts.target),
    ),
    collectAction: byKey('post', (ids: string[]) =>
      db.select().from(collectActions).where(inArray(collectActions.post, ids)),
    ),
    follow: byKey('pair', (pairs: string[]) => {
      const pair = sql<string>`${follows.follower} || '/' || ${follows.account}`;
      return db.select({ pair }).from(follows).where(inArray(pair, pairs));
    }),
    collectCount: collectCounts(),
    viewerCollectCount: collectCounts(eq(collects.collector, viewer ?? '0x')),
  };
}

function byKey<Key, Row>(
  field: keyof Row,
  fetch: (keys: Key[]) => Promise<Row[]>,
): DataLoader<Key, Row | undefined> {
  return new DataLoader(async (keys) => {
    const rows = new Map<unknown, Row>((await fetch([...keys])).map((row) => [row[field], row]));
    return keys.map((key) => rows.get(key));
  });
}
