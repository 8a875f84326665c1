import { sql } from 'drizzle-orm';
import { boolean, check, index, integer, jsonb, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { address, hash, position, time } from './columns';

export type Role = 'ACCOUNT_OWNER' | 'ACCOUNT_MANAGER' | 'ONBOARDING_USER' | 'BUILDER';

/** What the indexer made of each transaction in which it found something of Lens's. */
export const transactions = pgTable('transactions', {
  hash: hash().primaryKey(),
  summary: jsonb().$type<{ operation: string; status: 'FINISHED' | 'FAILED' }[]>().notNull(),
  failure: text(),
});

/** One row: the last block that was indexed. */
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
    /** What the app's authorization endpoint last answered. */
    isSponsored: boolean().notNull().default(true),
    appSigner: address(),
    isRevoked: boolean().notNull().default(false),
    createdAt: time().notNull(),
    updatedAt: time().notNull(),
    expiresAt: time().notNull(),
  },
  (table) => [index().on(table.signer)],
);

export type SessionRow = typeof sessions.$inferSelect;

/** Lists of accepted values, by the name of the attribute that must have one of them. */
export type SnsFilter = Record<string, (string | null)[]>;

export const snsSubscriptions = pgTable('sns_subscriptions', {
  id: uuid().primaryKey().defaultRandom(),
  position: position(),
  /** The builder's wallet. */
  account: address().notNull(),
  app: address(),
  webhook: text().notNull(),
  topic: text().notNull(),
  filter: jsonb().$type<SnsFilter>().notNull(),
  /** Sent only to the webhook, which shows by returning it that it wants the notifications. */
  token: uuid().notNull().defaultRandom(),
  isConfirmed: boolean().notNull().default(false),
});

export type SnsSubscriptionRow = typeof snsSubscriptions.$inferSelect;
