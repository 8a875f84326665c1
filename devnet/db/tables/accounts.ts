import { boolean, index, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { addresses } from '../../chain/addresses';
import type { AccountMetadata, NamespaceMetadata } from '../../indexer/metadata';
import { address, hash, position, rules, time } from './columns';

export interface ManagerPermissions {
  canExecuteTransactions: boolean;
  canTransferTokens: boolean;
  canTransferNative: boolean;
  canSetMetadataUri: boolean;
}

export const accounts = pgTable(
  'accounts',
  {
    address: address().primaryKey(),
    position: position(),
    owner: address().notNull(),
    metadata: jsonb().$type<AccountMetadata>(),
    followRules: rules(),
    txHash: hash().notNull(),
    createdAt: time().notNull(),
  },
  (table) => [index().on(table.owner), index().on(table.txHash)],
);

export const accountAddress = () =>
  address()
    .notNull()
    .references(() => accounts.address);

/** The namespaces that builders made. `lens/` has no row. */
export const namespaces = pgTable('namespaces', {
  address: address().primaryKey(),
  namespace: text().notNull(),
  tokenName: text().notNull(),
  tokenSymbol: text().notNull(),
  owner: address().notNull(),
  metadata: jsonb().$type<NamespaceMetadata>(),
  rules: rules(),
  txHash: hash(),
  createdAt: time().notNull(),
});

export const usernames = pgTable(
  'usernames',
  {
    namespace: address().notNull().default(addresses.namespace),
    localName: text().notNull(),
    position: position(),
    account: accountAddress(),
    /** False once the account has taken another name in the namespace. It still owns this one. */
    isAssigned: boolean().notNull().default(true),
    createdAt: time().notNull(),
  },
  (table) => [primaryKey({ columns: [table.namespace, table.localName] }), index().on(table.account)],
);

export const reservedNames = pgTable(
  'reserved_names',
  {
    namespace: address().notNull(),
    localName: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.namespace, table.localName] })],
);

export const managers = pgTable(
  'managers',
  {
    account: accountAddress(),
    manager: address().notNull(),
    position: position(),
    permissions: jsonb().$type<ManagerPermissions>().notNull(),
    addedAt: time().notNull(),
  },
  (table) => [primaryKey({ columns: [table.account, table.manager] }), index().on(table.manager)],
);

export type AccountRow = typeof accounts.$inferSelect;
export type NamespaceRow = typeof namespaces.$inferSelect;
export type UsernameRow = typeof usernames.$inferSelect;
export type ManagerRow = typeof managers.$inferSelect;
