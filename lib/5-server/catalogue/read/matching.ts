import { and, arrayContains, arrayOverlaps, not, type SQL, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { Database } from '../database';
import { spellings } from '../schema';
import { mayBeMistyped, nearest, variantsOf } from '../text/spelling';
import { anywhere, inName, prefixOf, queryPieces, wholeName } from '../text/terms';

const MAX_CANDIDATES = 1000;
const MAX_GUESSES = 10;

/** How a row may match a query. */
export type Matching = {
  /** Best first, and no row is in two: a whole name, words of a name, words from anywhere. */
  tiers: SQL[];
  any: SQL;
  /** With typos forgiven. Undefined if there is nothing else that the query could mean. */
  loosely(): Promise<SQL | undefined>;
};

async function guessesFor(db: Database, piece: string): Promise<string[]> {
  if (!mayBeMistyped(piece)) return [];
  // No limit in the inner query, which would tempt the planner into reading the table from its start.
  const { rows } = await db.execute<{ word: string }>(sql`
    with found as materialized (select word from ${spellings} where variants && ${sql.param(variantsOf(piece))}::text[])
    select word from found order by abs(length(word) - ${piece.length}), word limit ${MAX_CANDIDATES}`);
  const others = rows.map(({ word }) => word).filter((word) => !word.startsWith(piece));
  return nearest(piece, others).slice(0, MAX_GUESSES).map(prefixOf);
}

/**
 * Makes the SQL conditions that match a search query.
 * One for each request: it remembers its guesses, so that several tables are searched for the price of one.
 */
export function matcherFor(
  db: Database,
  query: string,
): (column: PgColumn, mark?: (term: string) => string) => Matching {
  const pieces = queryPieces(query);
  let guesses: Promise<string[][]> | undefined;
  return (column, mark = (term) => term) => {
    const has = (terms: string[]): SQL =>
      terms.length > 0 ? arrayContains(column, terms.map(mark)) : sql`false`;
    const whole = has([wholeName(query)]);
    const named = has(pieces.map(inName));
    const found = has(pieces.map(anywhere));
    return {
      tiers: [whole, and(named, not(whole)), and(found, not(named), not(whole))] as SQL[],
      any: sql`(${found} or ${whole})`,
      async loosely() {
        guesses ??= Promise.all(pieces.map((piece) => guessesFor(db, piece)));
        const guessed = await guesses;
        if (guessed.flat().length === 0) return undefined;
        const options = pieces.map((piece, index) => [piece, ...(guessed[index] ?? [])]);
        return and(...options.map((words) => arrayOverlaps(column, words.map(anywhere).map(mark))));
      },
    };
  };
}
