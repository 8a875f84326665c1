import DataLoader from 'dataloader';
import { and, desc, eq, inArray, type SQL, sql } from 'drizzle-orm';
import type { Address } from 'viem';
import { addresses, GENESIS_TIME } from '../chain/addresses';
import type { ReferenceKind } from '../chain/post-calls';
import { type Holding, readBalances } from '../chain/tokens';
import type { Database } from '../db/database';
import {
  type AccountRow,
  type AppRow,
  accounts,
  actionContracts,
  apps,
  type CollectActionRow,
  type CustomActionRow,
  collectActions,
  customActions,
  type ExecutionRow,
  executions,
  follows,
  type NamespaceRow,
  namespaces,
  type PostRow,
  posts,
  type Reaction,
  type UsernameRow,
  usernames,
} from '../db/schema';
import type { Services } from './context';

/** How often one thing was done to a post: by anyone, and by the viewer. An address stands for its action. */
export interface Tally {
  post: string;
  what: ReferenceKind | Reaction | 'BOOKMARK' | 'REPORT' | Address;
  total: number;
  mine: number;
}

/** One thing that holds between the viewer and an account. */
export interface Relation {
  account: Address;
  what: 'FOLLOWED' | 'FOLLOWS_ME' | 'MUTED' | 'BLOCKED' | 'BLOCKED_ME' | 'REPORTED';
}

/** Per-request batching, which makes a page cost the same number of queries whatever its length. */
export interface Loaders {
  account: DataLoader<Address, AccountRow | undefined>;
  app: DataLoader<Address, AppRow | undefined>;
  /** An account's assigned names, the latest first. */
  usernamesOf: DataLoader<Address, UsernameRow[]>;
  namespace: DataLoader<Address, NamespaceRow | undefined>;
  relations: DataLoader<Address, Relation[]>;
  /** By `follower/account`. */
  follow: DataLoader<string, object | undefined>;
  post: DataLoader<string, PostRow | undefined>;
  tallies: DataLoader<string, Tally[]>;
  viewerLastTip: DataLoader<string, ExecutionRow | undefined>;
  collectAction: DataLoader<string, CollectActionRow | undefined>;
  customActions: DataLoader<string, CustomActionRow[]>;
  actionContract: DataLoader<Address, typeof actionContracts.$inferSelect | undefined>;
  /** The only one that asks the chain. */
  balance: DataLoader<Holding, bigint>;
}

export function createLoaders({ db, ledger, relayer }: Services, account: Address | null): Loaders {
  const viewer = account ?? '0x';
  const lens: NamespaceRow = {
    address: addresses.namespace,
    namespace: 'lens',
    tokenName: 'Lens Usernames',
    tokenSymbol: 'LENS',
    owner: relayer.address,
    metadata: null,
    rules: [],
    txHash: null,
    createdAt: GENESIS_TIME,
  };
  const testApp: AppRow = {
    address: addresses.app,
    position: 0,
    owner: relayer.address,
    metadata: null,
    txHash: '0x',
    createdAt: GENESIS_TIME,
    namespace: addresses.namespace,
    sponsorship: addresses.paymaster,
    isVerified: false,
    endpoint: null,
    bearerToken: null,
  };
  return {
    app: oneBy<Address, AppRow>('address', (keys) =>
      db.select().from(apps).where(inArray(apps.address, keys)),
    ).prime(testApp.address, testApp),
    account: oneBy('address', (keys: Address[]) =>
      db.select().from(accounts).where(inArray(accounts.address, keys)),
    ),
    usernamesOf: allBy('account', (keys: Address[]) =>
      db
        .select()
        .from(usernames)
        .where(and(inArray(usernames.account, keys), eq(usernames.isAssigned, true)))
        .orderBy(desc(usernames.position)),
    ),
    namespace: oneBy<Address, NamespaceRow>('address', (keys) =>
      db.select().from(namespaces).where(inArray(namespaces.address, keys)),
    ).prime(lens.address, lens),
    relations: allBy('account', (keys: Address[]) => rowsOf<Relation>(db, relationsQuery(viewer, keys))),
    follow: oneBy('pair', (pairs: string[]) => {
      const pair = sql<string>`${follows.follower} || '/' || ${follows.account}`;
      return db.select({ pair }).from(follows).where(inArray(pair, pairs));
    }),
    post: oneBy('id', (ids: string[]) => db.select().from(posts).where(inArray(posts.id, ids))),
    tallies: allBy('post', (ids: string[]) => rowsOf<Tally>(db, talliesQuery(viewer, ids))),
    viewerLastTip: oneBy('post', (ids: string[]) =>
      db
        .selectDistinctOn([executions.post])
        .from(executions)
        .where(
          and(
            inArray(executions.post, ids),
            eq(executions.account, viewer),
            eq(executions.action, addresses.postTipping),
          ),
        )
        .orderBy(executions.post, desc(executions.ordinal)),
    ),
    collectAction: oneBy('post', (ids: string[]) =>
      db.select().from(collectActions).where(inArray(collectActions.post, ids)),
    ),
    customActions: allBy('post', (ids: string[]) =>
      db.select().from(customActions).where(inArray(customActions.post, ids)).orderBy(customActions.position),
    ),
    actionContract: oneBy('address', (keys: Address[]) =>
      db.select().from(actionContracts).where(inArray(actionContracts.address, keys)),
    ),
    balance: new DataLoader((holdings) => readBalances(ledger, holdings)),
  };
}

export async function tally(
  loaders: Loaders,
  post: string,
  what: Tally['what'],
): Promise<Pick<Tally, 'total' | 'mine'>> {
  return (await loaders.tallies.load(post)).find((each) => each.what === what) ?? { total: 0, mine: 0 };
}

export async function hasRelation(
  loaders: Loaders,
  account: Address,
  what: Relation['what'],
): Promise<boolean> {
  return (await loaders.relations.load(account)).some((each) => each.what === what);
}

/** The rows of a query written in plain SQL, whose shape the caller vouches for. */
export async function rowsOf<Row>(db: Database, query: SQL): Promise<Row[]> {
  return (await db.execute(query)).rows as Row[];
}

const talliesQuery = (viewer: Address, ids: string[]): SQL => sql`
  select post, what, count(*)::int as total, (count(*) filter (where account = ${viewer}))::int as mine
  from (
    select target as post, kind as what, author as account from posts where not is_deleted
    union all select post, reaction, account from reactions
    union all select post, 'BOOKMARK', account from bookmarks
    union all select subject, 'REPORT', account from reports where account = ${viewer}
    union all select post, action, account from executions
  ) deeds
  where post in ${ids}
  group by post, what`;

const relationsQuery = (viewer: Address, others: Address[]): SQL => sql`
  select * from (
    select account, 'FOLLOWED' as what from follows where follower = ${viewer}
    union all select follower, 'FOLLOWS_ME' from follows where account = ${viewer}
    union all select target, 'MUTED' from mutes where account = ${viewer}
    union all select target, 'BLOCKED' from blocks where account = ${viewer}
    union all select account, 'BLOCKED_ME' from blocks where target = ${viewer}
    union all select subject, 'REPORTED' from reports where account = ${viewer}
  ) relations
  where account in ${others}`;

function oneBy<Key, Row>(
  field: keyof Row,
  fetch: (keys: Key[]) => Promise<Row[]>,
): DataLoader<Key, Row | undefined> {
  return new DataLoader(async (keys) => {
    const rows = new Map<unknown, Row>((await fetch([...keys])).map((row) => [row[field], row]));
    return keys.map((key) => rows.get(key));
  });
}

function allBy<Key, Row>(field: keyof Row, fetch: (keys: Key[]) => Promise<Row[]>): DataLoader<Key, Row[]> {
  return new DataLoader(async (keys) => {
    const groups = new Map<unknown, Row[]>(keys.map((key) => [key, []]));
    for (const row of await fetch([...keys])) groups.get(row[field])?.push(row);
    return keys.map((key) => groups.get(key) ?? []);
  });
}
