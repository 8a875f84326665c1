import { boolean, index, integer, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import type { Address } from 'viem';
import type { KeyValue } from '../../chain/post-calls';
import { NATIVE, type Token } from '../../chain/tokens';
import type { ActionMetadata } from '../../indexer/metadata';
import { accountAddress } from './accounts';
import { address, amount, ordinal, position, time } from './columns';
import { postId, posts } from './posts';

export const collectActions = pgTable('collect_actions', {
  post: text()
    .primaryKey()
    .references(() => posts.id),
  collection: address().notNull(),
  price: amount().notNull(),
  token: jsonb().$type<Token>().notNull().default(NATIVE),
  recipients: jsonb().$type<{ recipient: Address; bps: number }[]>().notNull(),
  referralBps: integer().notNull(),
  collectLimit: integer(),
  endsAt: time(),
  followerOnGraph: address(),
  isImmutable: boolean().notNull(),
  isDisabled: boolean().notNull().default(false),
});

/** Contracts other than Lens's own that are attached to a post or have published metadata. */
export const actionContracts = pgTable('action_contracts', {
  address: address().primaryKey(),
  position: position(),
  metadata: jsonb().$type<ActionMetadata>(),
});

export const customActions = pgTable(
  'custom_actions',
  {
    post: postId(),
    address: address().notNull(),
    position: position(),
    config: jsonb().$type<KeyValue[]>().notNull(),
    isDisabled: boolean().notNull().default(false),
  },
  (table) => [primaryKey({ columns: [table.post, table.address] })],
);

/** Collects, tips and runs of custom actions. */
export const executions = pgTable(
  'executions',
  {
    ordinal: ordinal().primaryKey(),
    /** Unlike the ordinal, the same after the index is rebuilt. */
    id: text().notNull(),
    action: address().notNull(),
    account: accountAddress(),
    /** Null for an action on an account. */
    post: text().references(() => posts.id),
    /** The post's author, or the account acted on. */
    receiver: accountAddress(),
    /** Of a tip. */
    token: jsonb().$type<Token>(),
    amount: amount(),
    /** Of a custom action. */
    params: jsonb().$type<KeyValue[]>(),
    createdAt: time().notNull(),
  },
  (table) => [index().on(table.post), index().on(table.account), index().on(table.receiver)],
);

export type CollectActionRow = typeof collectActions.$inferSelect;
export type CustomActionRow = typeof customActions.$inferSelect;
export type ExecutionRow = typeof executions.$inferSelect;
