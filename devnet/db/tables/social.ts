import { index, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { accountAddress } from './accounts';
import { address, ordinal, position, time } from './columns';
import { postId } from './posts';

export const follows = pgTable(
  'follows',
  {
    follower: accountAddress(),
    account: accountAddress(),
    position: position(),
    ordinal: ordinal(),
    createdAt: time().notNull(),
  },
  (table) => [primaryKey({ columns: [table.follower, table.account] }), index().on(table.account)],
);

export const blocks = pgTable(
  'blocks',
  {
    account: accountAddress(),
    target: accountAddress(),
    position: position(),
    createdAt: time().notNull(),
  },
  (table) => [primaryKey({ columns: [table.account, table.target] })],
);

// The tables below are written by the API, as on Lens, so the chain cannot rebuild them.

export const mutes = pgTable('mutes', { account: accountAddress(), target: accountAddress() }, (table) => [
  primaryKey({ columns: [table.account, table.target] }),
]);

export type Reaction = 'UPVOTE' | 'DOWNVOTE';

export const reactions = pgTable(
  'reactions',
  {
    post: postId(),
    account: accountAddress(),
    reaction: text().$type<Reaction>().notNull(),
    app: address().notNull(),
    ordinal: ordinal(),
    createdAt: time().notNull(),
  },
  (table) => [primaryKey({ columns: [table.post, table.account, table.reaction] })],
);

export const bookmarks = pgTable(
  'bookmarks',
  { post: postId(), account: accountAddress(), position: position() },
  (table) => [primaryKey({ columns: [table.post, table.account] }), index().on(table.account)],
);

export const reports = pgTable(
  'reports',
  {
    account: accountAddress(),
    /** A post's id or an account's address. */
    subject: text().notNull(),
    reason: text().notNull(),
    comment: text(),
    referencePosts: text().array(),
    createdAt: time().notNull(),
  },
  (table) => [primaryKey({ columns: [table.account, table.subject] })],
);
