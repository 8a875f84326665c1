import { sql } from 'drizzle-orm';
import { type Database, inSeconds } from './database';
import { progress, requestCounts } from './schema';

/** Adds to a key's count for its current minute, which starts with its first request. */
export async function countRequests(
  db: Database,
  key: string,
  count: number,
): Promise<{ total: number; msLeft: number }> {
  const { rows } = await db.execute<{ total: number; msLeft: number }>(sql`
    insert into ${requestCounts} as old
    select md5(secret || ${key}), ${count}, ${inSeconds(60)} from ${progress}
    on conflict (hash) do update set
      total = excluded.total + case when old.expires_at > now() then old.total else 0 end,
      expires_at = case when old.expires_at > now() then old.expires_at else excluded.expires_at end
    returning total, (extract(epoch from expires_at - now()) * 1000)::float8 as "msLeft"`);
  return rows[0] ?? Promise.reject(new Error('The catalogue has no progress row.'));
}
