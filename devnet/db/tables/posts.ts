import { boolean, index, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { addresses } from '../../chain/addresses';
import type { ReferenceKind } from '../../chain/post-calls';
import type { NftMetadata, PostMetadata } from '../../indexer/metadata';
import { accountAddress } from './accounts';
import { address, hash, ordinal, position, rules, time } from './columns';

/** A repost is a row too, with empty content. */
export const posts = pgTable(
  'posts',
  {
    id: text().primaryKey(),
    slug: text().notNull().unique(),
    position: position(),
    author: accountAddress(),
    app: address(),
    feed: address().notNull().default(addresses.feed),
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
    /** The post that a comment's thread starts with. */
    root: text(),
    rules: rules(),
    /** Set by the author of the post that a comment answers. The chain does not know. */
    isHidden: boolean().notNull().default(false),
    ordinal: ordinal(),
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

export const postId = () =>
  text()
    .notNull()
    .references(() => posts.id);

export type PostRow = typeof posts.$inferSelect;
