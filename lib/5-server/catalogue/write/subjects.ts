import { and, eq, inArray, lte, sql } from 'drizzle-orm';
import type { TrackList } from '../../../3-domain/list/types';
import type { Track } from '../../../3-domain/track/types';
import type { Database } from '../database';
import { type Subjects, subjects } from '../schema';
import { termsFor } from '../text/terms';
import { keyOf } from '../text/words';
import { learnWords } from './spellings';

type Mention = { type: keyof Subjects; key: string; subject: Subjects[keyof Subjects]; names: string[] };

const ROW_BATCH_SIZE = 2000;

/**
 * Prefixes a search term with its subject's type.
 * Each type has terms of its own, so the planner knows how common a term is among that type.
 */
export const ofType = (type: keyof Subjects, term: string): string => `${type[0]}${term}`;

function mentionsIn({ author, genre, tags }: Track): Mention[] {
  const labels = (type: 'tag' | 'genre', texts: string[]): Mention[] =>
    [...new Map(texts.map((text) => [keyOf(text), text]))].flatMap(([key, subject]) =>
      key ? { type, key, subject, names: [subject] } : [],
    );
  const names = [author.name, author.username ?? ''];
  return [
    { type: 'artist', key: author.address.toLowerCase(), subject: author, names },
    ...labels('genre', [genre]),
    ...labels('tag', tags),
  ];
}

/** Moves the artists', genres' and tags' counts from what tracks were to what they are. */
export async function recountSubjects(db: Database, before: Track[], after: Track[]): Promise<void> {
  const changes = new Map<string, Mention & { weight: number }>();
  const count = (tracks: Track[], step: number): void => {
    for (const mention of tracks.flatMap(mentionsIn)) {
      const name = `${mention.type}:${mention.key}`;
      changes.set(name, { ...mention, weight: (changes.get(name)?.weight ?? 0) + step });
    }
  };
  count(before, -1);
  count(after, 1);
  const rows = [...changes.values()].map(({ names, ...row }) => ({
    ...row,
    terms: termsFor(names).terms.map((term) => ofType(row.type, term)),
  }));
  // A profile is replaced by its latest reading. A genre or a tag keeps the spelling it was first given.
  const latest = (column: 'subject' | 'terms') =>
    sql.raw(`case when excluded.type = 'artist' and excluded.weight >= 0
      then excluded.${column} else subjects.${column} end`);
  for (let from = 0; from < rows.length; from += ROW_BATCH_SIZE)
    await db
      .insert(subjects)
      .values(rows.slice(from, from + ROW_BATCH_SIZE))
      .onConflictDoUpdate({
        target: [subjects.type, subjects.key],
        set: {
          weight: sql`${subjects.weight} + excluded.weight`,
          subject: latest('subject'),
          terms: latest('terms'),
        },
      });
  if (before.length > 0)
    await db
      .delete(subjects)
      .where(and(inArray(subjects.type, ['artist', 'genre', 'tag']), lte(subjects.weight, 0)));
}

export async function saveLists(db: Database, lists: TrackList[]): Promise<void> {
  if (lists.length === 0) return;
  const described = lists.map((list) => ({
    list,
    ...termsFor([list.title], [list.artist, list.author.name, list.author.username ?? '']),
  }));
  await db
    .insert(subjects)
    .values(
      described.map(({ list, terms }) => ({
        type: 'list' as const,
        key: list.id,
        author: list.author.address.toLowerCase(),
        weight: list.trackIds.length,
        terms: terms.map((term) => ofType('list', term)),
        subject: list,
      })),
    )
    .onConflictDoUpdate({
      target: [subjects.type, subjects.key],
      set: { weight: sql`excluded.weight`, terms: sql`excluded.terms`, subject: sql`excluded.subject` },
      setWhere: sql`(${subjects.subject}, ${subjects.terms}) <> (excluded.subject, excluded.terms)`,
    });
  await learnWords(
    db,
    described.flatMap(({ words }) => words),
  );
}

export async function removeLists(db: Database, ids: string[]): Promise<void> {
  if (ids.length > 0)
    await db.delete(subjects).where(and(eq(subjects.type, 'list'), inArray(subjects.key, ids)));
}
