import { and, desc, eq, gte, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Database } from '../catalogue/database';
import type { PlaysQuery } from '../catalogue/read/query';
import { playHours, playTotals, tracks } from '../catalogue/schema';

export type PlayHistory = z.infer<typeof PlayHistorySchema>;

const DAY_MS = 86_400_000;
const MAX_TRACKS = 200;

/**
 * An artist's plays by day and by track.
 * Plays are kept by the hour, so in a zone that is off by half an hour a day's edge is off by as much.
 */
export async function readPlayHistory(
  db: Database,
  query: PlaysQuery,
  now = new Date(),
): Promise<PlayHistory> {
  const { format: dateOf } = new Intl.DateTimeFormat('sv', { timeZone: query.timeZone });
  const today = Date.parse(dateOf(now));
  const dates = Array.from({ length: query.days }, (_, index) =>
    new Date(today - (query.days - 1 - index) * DAY_MS).toISOString().slice(0, 10),
  );
  let start = new Date(today - query.days * DAY_MS);
  while (dateOf(start) < (dates[0] ?? '')) start = new Date(start.getTime() + 3600_000);

  const theirs = eq(tracks.author, query.author);
  const inPeriod = and(eq(playHours.trackId, tracks.id), gte(playHours.hour, start));
  const plays = sql<number>`coalesce(sum(${playHours.plays}), 0)::integer`;
  const [hours, ranked] = await Promise.all([
    db
      .select({ hour: playHours.hour, plays })
      .from(tracks)
      .innerJoin(playHours, inPeriod)
      .where(and(theirs, query.track ? eq(tracks.id, query.track) : undefined))
      .groupBy(playHours.hour),
    db
      .select({ n: tracks.n, plays, allTime: playTotals.plays })
      .from(tracks)
      .innerJoin(playTotals, eq(playTotals.trackId, tracks.id))
      .leftJoin(playHours, inPeriod)
      .where(theirs)
      .groupBy(tracks.n, playTotals.plays)
      .orderBy(desc(plays), desc(playTotals.plays), desc(tracks.n))
      .limit(MAX_TRACKS),
  ]);
  const named = await db
    .select({ n: tracks.n, track: tracks.track })
    .from(tracks)
    .where(
      inArray(
        tracks.n,
        ranked.map(({ n }) => n),
      ),
    );

  const byDate = new Map<string, number>();
  for (const { hour, plays } of hours) byDate.set(dateOf(hour), (byDate.get(dateOf(hour)) ?? 0) + plays);
  return {
    days: dates.map((date) => ({ date, plays: byDate.get(date) ?? 0 })),
    tracks: ranked.flatMap(({ n, ...counts }) =>
      named.filter((row) => row.n === n).map(({ track: { id, title } }) => ({ id, title, ...counts })),
    ),
  };
}

const count = z.number().int();

export const PlayHistorySchema = z.object({
  days: z
    .array(z.object({ date: z.string(), plays: count }))
    .describe('Every day of the period, oldest first.'),
  tracks: z
    .array(z.object({ id: z.string(), title: z.string(), plays: count, allTime: count }))
    .describe('Up to 200, the most played in the period first.'),
});
