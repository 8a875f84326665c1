import { gt, max, sql } from 'drizzle-orm';
import type { ChangeBatch } from '../http/process-state';
import { type Database, inSeconds } from './database';
import { changeLog, progress } from './schema';

/** Longer than any page is kept. */
export const CHANGE_LOG_SECONDS = 3_900;
const MAX_ROWS = 500;
/** The indexer looks at the chain at least every five seconds. */
const CURRENT_SECONDS = 12;

/** Only the indexer writes, one transaction at a time, so ids become visible in order. */
export async function logChanges(db: Database, keys: string[]): Promise<void> {
  if (keys.length > 0) await db.insert(changeLog).values({ keys: [...new Set(keys)] });
}

/** What has changed since `cursor`. Without one, it only finds where the log ends. */
export async function readChangeLog(db: Database, cursor: number | undefined): Promise<ChangeBatch> {
  const [state] = await db
    .select({
      last: sql<number>`(${db.select({ last: max(changeLog.id) }).from(changeLog)})::float8`,
      isCurrent: sql<boolean>`coalesce(${progress.chainReadAt} > ${inSeconds(-CURRENT_SECONDS)}, false)`,
    })
    .from(progress);
  const [last, isCurrent] = [state?.last ?? cursor ?? 0, state?.isCurrent ?? false];
  if (last === cursor) return { cursor, keys: [], isCurrent };
  if (cursor === undefined || last < cursor || last - cursor > MAX_ROWS)
    return { cursor: last, keys: null, isCurrent };
  const rows = await db.select().from(changeLog).where(gt(changeLog.id, cursor));
  return { cursor: last, keys: rows.flatMap(({ keys }) => keys), isCurrent };
}
