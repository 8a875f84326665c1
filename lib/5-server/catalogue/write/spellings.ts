import { sql } from 'drizzle-orm';
import type { Database } from '../database';
import { spellings } from '../schema';
import { mayBeMistyped, variantsOf } from '../text/spelling';

/**
 * Adds words to the typo dictionary.
 * Words are never removed: a suggestion for one that has gone finds nothing, and does no harm.
 */
export async function learnWords(db: Database, words: string[]): Promise<void> {
  const rows = [...new Set(words)]
    .filter(mayBeMistyped)
    .map((word) => ({ word, variants: variantsOf(word) }));
  if (rows.length === 0) return;
  await db.execute(sql`
    insert into ${spellings} select * from json_to_recordset(${JSON.stringify(rows)}) as new(word text, variants text[])
    on conflict do nothing`);
}
