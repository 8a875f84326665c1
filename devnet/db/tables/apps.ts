import { boolean, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { address, hash, position, time } from './columns';

const created = () => ({
  address: address().primaryKey(),
  position: position(),
  owner: address().notNull(),
  metadata: jsonb().$type<object>(),
  txHash: hash().notNull(),
  createdAt: time().notNull(),
});

export const apps = pgTable('apps', {
  ...created(),
  namespace: address().notNull(),
  sponsorship: address(),
  isVerified: boolean().notNull().default(false),
  /** The authorization endpoint, which is not on chain. */
  endpoint: text(),
  bearerToken: text(),
});

export type AppRow = typeof apps.$inferSelect;

/** A sponsorship's balance, limits and pause are read from the chain. */
export const sponsorships = pgTable('sponsorships', created());

export type SponsorshipRow = typeof sponsorships.$inferSelect;

/** The keys that may sign for an app or a sponsorship. */
export const signers = pgTable(
  'signers',
  {
    contract: address().notNull(),
    signer: address().notNull(),
    position: position(),
    createdAt: time().notNull(),
  },
  (table) => [primaryKey({ columns: [table.contract, table.signer] })],
);
