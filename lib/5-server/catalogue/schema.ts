import { sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  customType,
  doublePrecision,
  index,
  integer,
  numeric,
  pgSchema,
  primaryKey,
  smallint,
  text,
  timestamp,
} from 'drizzle-orm/pg-core';
import type { Hash } from '../../1-base/network/types';
import type { Profile } from '../../2-clients/lens/profile';
import type { TrackList } from '../../3-domain/list/types';
import type { Entry } from '../../3-domain/track/remix-types';
import type { Kind, Track } from '../../3-domain/track/types';

/** A schema of its own, so that the database can be shared. @public drizzle-kit reads it. */
export const catalogue = pgSchema('catalogue');

/** JSON kept as text, because jsonb refuses the NULs and lone surrogates that a stranger's post may hold. */
const document = <T>() =>
  customType<{ data: T; driverData: string }>({
    dataType: () => 'text',
    toDriver: (value) => JSON.stringify(value),
    fromDriver: (json) => JSON.parse(json),
  })();
const time = () => timestamp({ withTimezone: true, precision: 3 });
const blockNumber = () => bigint({ mode: 'number' });
/** Without the pending list, which every search would read from end to end. */
const GIN = { fastupdate: 'off' };

/** One row: who is indexing, and how far they have come. */
export const progress = catalogue.table('progress', {
  id: boolean().primaryKey().default(true),
  holder: text(),
  heldUntil: time(),
  /** Names the network and the code that the index was built from. Any other value has it rebuilt. */
  edition: text().notNull().default(''),
  sweepStep: text().$type<'tracks' | 'lists' | 'missing'>(),
  sweepCursor: text(),
  sweepStartedAt: time(),
  /** When all of Lens was last read. Null until the first time. */
  sweptAt: time(),
  newestReadAt: time(),
  /** When the indexer last saw the chain's newest block. */
  chainReadAt: time(),
  /** `payments` has every block from this one to the latest checkpoint. */
  paymentsFromBlock: blockNumber(),
  paymentsFromTime: time(),
  /** When the oldest account that has asked for its payments was made. */
  paymentsWantedFrom: time(),
  /** Keys the hashes in `recent_plays`. */
  secret: text().notNull().default(sql`gen_random_uuid()::text`),
});

/** The latest blocks read, kept to find where a reorganisation began and what it touched. */
export const checkpoints = catalogue.table('checkpoints', {
  block: blockNumber().primaryKey(),
  hash: text().notNull(),
  mediaCount: integer().notNull(),
  postIds: text().array().notNull(),
});

/** Posts to read from Lens again. */
export const rereads = catalogue.table(
  'rereads',
  {
    postId: text().primaryKey(),
    dueAt: time().notNull(),
    round: smallint().notNull(),
    /** What changed the post, if a log told of it. */
    transaction: text().$type<Hash>(),
  },
  (table) => [index().on(table.dueAt)],
);

/** The webhook messages already received, so that a repeat is ignored. */
/** What has changed in the last hour, in order, so that every process can drop the pages that show it. */
export const changeLog = catalogue.table('change_log', {
  id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
  at: time().notNull().defaultNow(),
  keys: text().array().notNull(),
});

/** Requests in the current minute of each rate limit and caller, whose address is hashed. */
export const requestCounts = catalogue.table('request_counts', {
  hash: text().primaryKey(),
  total: integer().notNull(),
  expiresAt: time().notNull(),
});

export const webhookMessages = catalogue.table('webhook_messages', {
  id: text().primaryKey(),
  receivedAt: time().notNull().defaultNow(),
});

/** A copy of the media registry's entries. */
export const entries = catalogue.table(
  'entries',
  {
    id: integer().primaryKey(),
    /** The artist and the ref, which together name a post. */
    claim: text().notNull(),
    entry: document<Entry>().notNull(),
  },
  (table) => [index().on(table.claim)],
);

/** A copy of the commit registry: who recorded which CID, in which block. */
export const commits = catalogue.table(
  'commits',
  { cidHash: text().notNull(), recorder: text().notNull(), block: blockNumber().notNull() },
  (table) => [primaryKey({ columns: [table.cidHash, table.recorder] }), index().on(table.block)],
);

/** Masters whose commit no log has shown, and which the registry is yet to be asked about. */
export const uncheckedCids = catalogue.table('unchecked_cids', { cid: text().primaryKey() });

/** Feeds besides Lens's global one that hold a track or a list. Their logs are followed too. */
export const feeds = catalogue.table('feeds', {
  address: text().primaryKey(),
  seenAt: time().notNull().defaultNow(),
});

/** Transactions in which a Lens action or follow sent an address anything. What and why is read from the receipt. */
export const payments = catalogue.table(
  'payments',
  { account: text().notNull(), block: blockNumber().notNull(), transaction: text().notNull() },
  (table) => [
    primaryKey({ columns: [table.account, table.block, table.transaction] }),
    index().on(table.block),
  ],
);

export const tracks = catalogue.table(
  'tracks',
  {
    /** Short where a post id is 77 digits, so indexes break ties with it. */
    n: integer().primaryKey().generatedAlwaysAsIdentity(),
    id: text().notNull().unique(),
    author: text().notNull(),
    publishedAt: time().notNull(),
    genre: text(),
    kind: text().$type<Kind>().notNull(),
    hasStems: boolean().notNull(),
    bpm: doublePrecision(),
    key: text(),
    cid: text(),
    /** The two claims under which the registry may hold it. */
    claim: text().notNull(),
    lateClaim: text().notNull(),
    mediaId: integer(),
    parentMediaIds: integer().array(),
    remixTerms: text().$type<'none' | 'free' | 'share' | 'non-commercial'>().notNull(),
    collects: integer().notNull(),
    remixes: integer().notNull().default(0),
    trend: doublePrecision().notNull(),
    track: document<Track>().notNull(),
  },
  (table) => [
    index().on(table.publishedAt, table.n),
    ...[table.trend, table.collects, table.remixes].flatMap((score) => [
      index().on(score, table.publishedAt, table.n),
      index().on(table.genre, score, table.publishedAt, table.n),
    ]),
    ...[table.genre, table.author, table.kind].map((group) => index().on(group, table.publishedAt, table.n)),
    index().on(table.key, table.bpm),
    ...[table.cid, table.claim, table.lateClaim, table.mediaId].map((column) => index().on(column)),
    index().using('gin', table.parentMediaIds).with(GIN).where(sql`parent_media_ids is not null`),
  ],
);

/** Each track's search terms. Apart from `tracks`, so that a play does not rewrite a track's hundred index entries. */
export const trackTerms = catalogue.table(
  'track_terms',
  {
    n: integer()
      .primaryKey()
      .references(() => tracks.n, { onDelete: 'cascade' }),
    /** Popularity on a logarithmic scale, which seldom changes. */
    fame: smallint().notNull(),
    terms: text().array().notNull(),
  },
  (table) => [index().on(table.fame, table.n), index().using('gin', table.terms).with(GIN)],
);

/** What a row of `subjects` holds, by its type. */
export type Subjects = { artist: Profile; tag: string; genre: string; list: TrackList };

/** What can be found besides tracks. `weight` is the number of tracks that it has. */
export const subjects = catalogue.table(
  'subjects',
  {
    type: text().$type<keyof Subjects>().notNull(),
    key: text().notNull(),
    author: text(),
    weight: integer().notNull(),
    terms: text().array().notNull(),
    subject: document<Subjects[keyof Subjects]>().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.type, table.key] }),
    index().on(table.type, table.weight, table.key),
    index().on(table.author),
    index().using('gin', table.terms).with(GIN),
  ],
);

/** The indexed words and their variants, for correcting typos. */
export const spellings = catalogue.table(
  'spellings',
  { word: text().primaryKey(), variants: text().array().notNull() },
  (table) => [index().using('gin', table.variants).with(GIN)],
);

/** When Lens last showed each post that is in the catalogue. */
export const sightings = catalogue.table(
  'sightings',
  { postId: text().primaryKey(), seenAt: time().notNull() },
  (table) => [index().on(table.seenAt)],
);

// Plays exist nowhere else, so a rebuild leaves the next three tables alone.

/** Each track's all-time plays and trending score. */
export const playTotals = catalogue.table('play_totals', {
  trackId: text().primaryKey(),
  plays: integer().notNull(),
  trend: doublePrecision().notNull(),
});

/** Each track's plays by the hour, for an artist's charts. */
export const playHours = catalogue.table(
  'play_hours',
  { trackId: text().notNull(), hour: time().notNull(), plays: integer().notNull() },
  (table) => [primaryKey({ columns: [table.trackId, table.hour] })],
);

/** Short-lived counts by hashed listener or address, which keep repeated plays from counting. */
export const recentPlays = catalogue.table(
  'recent_plays',
  { hash: text().primaryKey(), plays: integer().notNull(), expiresAt: time().notNull() },
  (table) => [index().on(table.expiresAt)],
);

/** Bytes that each user has sent to IPFS, by UTC day since 1970. A rebuild leaves it alone. */
export const uploadQuotas = catalogue.table(
  'upload_quotas',
  { day: integer().notNull(), uploader: text().notNull(), bytes: bigint({ mode: 'number' }).notNull() },
  (table) => [primaryKey({ columns: [table.day, table.uploader] })],
);

/** The most that each approved transaction can cost the sponsorship, by UTC day since 1970. A rebuild leaves it alone. */
export const sponsoredFees = catalogue.table(
  'sponsored_fees',
  {
    day: integer().notNull(),
    account: text().notNull(),
    wallet: text().notNull(),
    nonce: bigint({ mode: 'number' }).notNull(),
    wei: numeric({ precision: 78, scale: 0, mode: 'bigint' }).notNull(),
  },
  (table) => [primaryKey({ columns: [table.day, table.account, table.wallet, table.nonce] })],
);
