import { and, gte, inArray, isNull, lte, or, sql } from 'drizzle-orm';
import type { Hash } from '../../../1-base/network/types';
import { fetchUnindexed } from '../../../2-clients/lens/indexed';
import type { PostFilter } from '../../../2-clients/lens/posts';
import { fetchRestoredPosts } from '../../../3-domain/track/restore';
import { type Database, inSeconds } from '../database';
import { rereads, sightings, subjects, tracks, webhookMessages } from '../schema';
import { savePosts } from '../write/posts';
import type { Changes, Touched } from './changes';
import type { Indexing } from './context';

const PAGE = 50;
/** The chain is ahead of Lens's API by an unknown time, so the API is waited for at doubling pauses, for 8 minutes. */
const ROUNDS = 12;
const FIRST_PAUSE_SECONDS = 0.25;

/**
 * Queues posts to be read from Lens again.
 * A post that has a transaction in `after` is read once, when Lens has indexed that.
 */
export async function queueRereads(
  db: Database,
  ids: string[],
  { once = false, after }: { once?: boolean; after?: Touched } = {},
): Promise<void> {
  const wanted = [...new Set(ids)].filter((id) => /^\d{1,78}$/.test(id) && BigInt(id) < 2n ** 256n);
  if (wanted.length === 0) return;
  const hashes = wanted.map((id) => after?.get(id) ?? null);
  await db.execute(sql`
    insert into ${rereads} (post_id, due_at, round, transaction)
    select id, now() - interval '1 ms', ${once ? ROUNDS - 1 : 0}, hash
    from unnest(${sql.param(wanted)}::text[], ${sql.param(hashes)}::text[]) as wanted (id, hash)
    on conflict (post_id) do update set due_at = excluded.due_at, round = least(rereads.round, excluded.round),
      transaction = ${once ? sql`rereads.transaction` : sql`excluded.transaction`}`);
}

const isAnyOf = (values: Iterable<string>) => sql`any(${sql.param([...values])}::text[])`;

/** The tracks and lists of some accounts, whose addresses are in lower case. */
const postsBy = (db: Database, authors: string[]): Promise<{ id: string; author: string | null }[]> =>
  db
    .select({ id: subjects.key, author: subjects.author })
    .from(subjects)
    .where(sql`${subjects.author} = ${isAnyOf(authors)}`)
    .unionAll(
      db
        .select({ id: tracks.id, author: tracks.author })
        .from(tracks)
        .where(sql`${tracks.author} = ${isAnyOf(authors)}`),
    );

/** Queues the posts that the chain's changes concern, and gives their ids. */
export async function queueChanges(db: Database, { posts, actedOn, accounts }: Changes): Promise<string[]> {
  const after: Touched = new Map();
  for (const { id, author } of await postsBy(db, [...accounts.keys()]))
    after.set(id, accounts.get(author ?? '') as Hash);
  // Most collects and tips on Lens are of posts that are no music.
  const known = await db
    .select({ id: sightings.postId })
    .from(sightings)
    .where(sql`${sightings.postId} = ${isAnyOf(actedOn.keys())}`)
    .union(
      db
        .select({ id: rereads.postId })
        .from(rereads)
        .where(sql`${rereads.postId} = ${isAnyOf(actedOn.keys())}`),
    );
  const ours = new Set([...known.map(({ id }) => id), ...posts.keys()]);
  for (const [id, hash] of [...posts, ...actedOn]) if (ours.has(id)) after.set(id, hash);
  await queueRereads(db, [...after.keys()], { after });
  return [...after.keys()];
}

export type WebhookEvent = { messageId: string; postIds: string[]; accounts: string[] };

/** Queues what a webhook message names. False for a message that has been heard before. */
export function queueWebhookEvent(
  db: Database,
  { messageId, postIds, accounts }: WebhookEvent,
): Promise<boolean> {
  return db.transaction(async (tx) => {
    const fresh = await tx
      .insert(webhookMessages)
      .values({ id: messageId })
      .onConflictDoNothing()
      .returning();
    if (fresh.length === 0) return false;
    // A post's event names its author too, whose other posts have not changed.
    const authors = postIds.length > 0 ? [] : accounts.map((address) => address.toLowerCase());
    const theirs = await postsBy(tx, authors);
    await queueRereads(tx, [...postIds, ...theirs.map(({ id }) => id)], { once: true });
    return true;
  });
}

/** Whether a post is due that no log has named. The chain then has changes too, such as the post's commit. */
export async function hasNewWebhookEvents(db: Database): Promise<boolean> {
  const isFromWebhook = and(
    lte(rereads.dueAt, sql`now()`),
    isNull(rereads.transaction),
    gte(rereads.round, ROUNDS - 1),
  );
  return (await db.select().from(rereads).where(isFromWebhook).limit(1)).length > 0;
}

/** Reads one page of the posts that are due. True if there were any. */
export async function reread({ db, network, write }: Indexing): Promise<boolean> {
  const due = await db
    .select({
      id: rereads.postId,
      round: rereads.round,
      transaction: rereads.transaction,
      asOf: sql<string>`(now() - interval '1 ms')::text`,
    })
    .from(rereads)
    .where(lte(rereads.dueAt, sql`now() - interval '2 ms'`))
    .orderBy(rereads.round, rereads.dueAt)
    .limit(PAGE);
  if (!due[0]) return false;
  // If Lens will not say what it has indexed, each post is read in every round.
  const unindexed = await fetchUnindexed(network, [...new Set(due.flatMap((row) => row.transaction ?? []))]);
  const ready = due.filter(
    ({ transaction, round }) => !transaction || !unindexed?.has(transaction) || round >= ROUNDS - 1,
  );
  const ids = ready.map(({ id }) => id);
  const settled = ready.flatMap(({ id, transaction }) => (transaction && unindexed ? id : []));
  const filter: PostFilter = { ids, types: ['root', 'quote'] };
  const items = ids.length > 0 ? (await fetchRestoredPosts(network, filter)).items : [];
  // A post that was queued again while Lens was being read stays due.
  const done = and(
    inArray(
      rereads.postId,
      due.map(({ id }) => id),
    ),
    sql`${rereads.dueAt} < ${due[0].asOf}::timestamptz`,
  );
  await write(async (tx) => {
    await savePosts(tx, network, items, { asked: ids });
    await tx
      .delete(rereads)
      .where(and(done, or(gte(rereads.round, ROUNDS - 1), inArray(rereads.postId, settled))));
    await tx
      .update(rereads)
      .set({ round: sql`round + 1`, dueAt: inSeconds(sql`${FIRST_PAUSE_SECONDS}::float8 * 2 ^ round`) })
      .where(done);
  });
  return true;
}
