import { sql } from 'drizzle-orm';
import {
  boolean,
  check,
  index,
  integer,
  jsonb,
  numeric,
  pgTable,
  primaryKey,
  serial,
  text,
  timestamp,
  uuid,
} from 'drizzle-orm/pg-core';
import type { Address, Hash } from 'viem';
import type { ReferenceKind } from '../chain/post-calls';
import type { AccountMetadata, NftMetadata, PostMetadata } from '../indexer/metadata';

// After a change here, `npm run migrations` writes the migration. Addresses are stored checksummed.
const address = () => text().$type<Address>();
const hash = () => text().$type<Hash>();
const time = () => timestamp({ withTimezone: true });
/** The order of indexing, which is the chain's order. Cursors point into it. */
const position = () => serial().notNull().unique();

export interface ManagerPermissions {
  canExecuteTransactions: boolean;
  canTransferTokens: boolean;
  canTransferNative: boolean;
  canSetMetadataUri: boolean;
}

export type Role = 'ACCOUNT_OWNER' | 'ACCOUNT_MANAGER' | 'ONBOARDING_USER' | 'BUILDER';

export const accounts = pgTable(
  'accounts',
  {
    address: address().primaryKey(),
    position: position(),
    owner: address().notNull(),
    metadata: jsonb().$type<AccountMetadata>(),
    txHash: hash().notNull(),
    createdAt: time().notNull(),
  },
  (table) => [index().on(table.owner), index().on(table.txHash)],
);

export const usernames = pgTable('usernames', {
  localName: text().primaryKey(),
  position: position(),
  account: address()
    .notNull()
    .unique()
    .references(() => accounts.address),
  createdAt: time().notNull(),
});

export const managers = pgTable(
  'managers',
  {
    account: address()
      .notNull()
      .references(() => accounts.address),
    manager: address().notNull(),
    position: position(),
    permissions: jsonb().$type<ManagerPermissions>().notNull(),
    addedAt: time().notNull(),
  },
  (table) => [primaryKey({ columns: [table.account, table.manager] }), index().on(table.manager)],
);

export const posts = pgTable(
  'posts',
  {
    id: text().primaryKey(),
    slug: text().notNull().unique(),
    position: position(),
    author: address()
      .notNull()
      .references(() => accounts.address),
    app: address(),
    contentUri: text().notNull(),
    metadata: jsonb().$type<PostMetadata>().notNull(),
    nft: jsonb().$type<NftMetadata>().notNull(),
    focus: text().notNull(),
    /** In lower case, for filters. The metadata has them as written. */
    tags: text().array().notNull(),
    searchText: text().notNull(),
    kind: text().$type<'ROOT' | ReferenceKind>().notNull().default('ROOT'),
    /** The post that this one refers to. */
    target: text(),
    isEdited: boolean().notNull().default(false),
    isDeleted: boolean().notNull().default(false),
    txHash: hash().notNull(),
    createdAt: time().notNull(),
  },
  (table) => [
    index().on(table.author, table.position),
    index().on(table.txHash),
    index().on(table.target),
    index().using('gin', table.tags),
  ],
);

export const collectActions = pgTable('collect_actions', {
  post: text()
    .primaryKey()
    .references(() => posts.id),
  collection: address().notNull(),
  /** The post's content when the action was configured. An immutable action sells nothing else. */
  contentUri: text().notNull(),
  price: numeric({ precision: 78, scale: 0, mode: 'bigint' }).notNull(),
  recipients: jsonb().$type<{ recipient: Address; bps: number }[]>().notNull(),
  referralBps: integer().notNull(),
  collectLimit: integer(),
  endsAt: time(),
  isImmutable: boolean().notNull(),
});

export const collects = pgTable(
  'collects',
  {
    post: text()
      .notNull()
      .references(() => posts.id),
    tokenId: integer().notNull(),
    collector: address()
      .notNull()
      .references(() => accounts.address),
    createdAt: time().notNull(),
  },
  (table) => [primaryKey({ columns: [table.post, table.tokenId] }), index().on(table.collector, table.post)],
);

export const follows = pgTable(
  'follows',
  {
    follower: address()
      .notNull()
      .references(() => accounts.address),
    account: address()
      .notNull()
      .references(() => accounts.address),
    position: position(),
    createdAt: time().notNull(),
  },
  (table) => [primaryKey({ columns: [table.follower, table.account] }), index().on(table.account)],
);

/** What the indexer made of each transaction in which it found something of Lens's. */
export const transactions = pgTable('transactions', {
  hash: hash().primaryKey(),
  summary: jsonb().$type<{ operation: string; status: 'FINISHED' | 'FAILED' }[]>().notNull(),
  failure: text(),
});

export const progress = pgTable(
  'progress',
  { id: boolean().primaryKey().default(true), block: integer().notNull() },
  (table) => [check('progress_has_one_row', sql`${table.id}`)],
);

export const sessions = pgTable(
  'sessions',
  {
    id: uuid().primaryKey().defaultRandom(),
    position: position(),
    role: text().$type<Role>().notNull(),
    signer: address().notNull(),
    account: address(),
    app: address().notNull(),
    origin: text().notNull(),
    isRevoked: boolean().notNull().default(false),
    createdAt: time().notNull(),
    updatedAt: time().notNull(),
    expiresAt: time().notNull(),
  },
  (table) => [index().on(table.signer)],
);

export type AccountRow = typeof accounts.$inferSelect;
export type UsernameRow = typeof usernames.$inferSelect;
export type ManagerRow = typeof managers.$inferSelect;
export type PostRow = typeof posts.$inferSelect;
export type CollectActionRow = typeof collectActions.$inferSelect;
export type SessionRow = typeof sessions.$inferSelect;
