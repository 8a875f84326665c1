import { sql } from 'drizzle-orm';
import { bigint, jsonb, numeric, pgSequence, serial, text, timestamp } from 'drizzle-orm/pg-core';
import type { Address, Hash } from 'viem';
import type { Rule } from '../../chain/rules';

// Addresses are stored checksummed.
export const address = () => text().$type<Address>();
export const hash = () => text().$type<Hash>();
export const time = () => timestamp({ withTimezone: true });
/** The order of indexing, which is the chain's order. Cursors point into it. */
export const position = () => serial().notNull().unique();
export const amount = () => numeric({ precision: 78, scale: 0, mode: 'bigint' });
export const rules = () => jsonb().$type<Rule[]>().notNull().default([]);

/** @public */
export const ordinals = pgSequence('ordinals');
/** An order shared by every table that notifies someone, for the events of one second. */
export const ordinal = () => bigint({ mode: 'number' }).notNull().default(sql`nextval('ordinals')`);
