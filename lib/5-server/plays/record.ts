import { createHmac } from 'node:crypto';
import { and, eq, ne, sql } from 'drizzle-orm';
import type { Database } from '../catalogue/database';
import { playHours, playTotals, progress, recentPlays, tracks, trackTerms } from '../catalogue/schema';
import { popularityOf } from '../catalogue/write/tracks';

export type Play = { trackId: string; listener: string; address: string; at?: Date };

const HOUR_MS = 3600_000;
/**
 * The most plays that count from one IP address.
 * Lets a school or a mobile carrier through, and stops one machine that invents listeners.
 */
export const MAX_PLAYS_PER_ADDRESS = 20;
const TREND_HALF_LIFE_MS = 48 * HOUR_MS;

/**
 * What one play adds to the trending score.
 * A track's trend is the logarithm of the sum of these, exponentiated: each play outweighs one of two days
 * earlier twice over. Old scores then never need ageing, and an index keeps them in order.
 */
export const trendOfPlayAt = (time: Date): number => (time.getTime() / TREND_HALF_LIFE_MS) * Math.LN2;

/** One household has a whole IPv6 /64. */
function networkOf(address: string): string {
  if (!address.includes(':') || address.includes('.')) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const zeros = Array(Math.max(0, 8 - head.length - tail.length)).fill('0');
  return [...head, ...zeros, ...tail].slice(0, 4).join(':');
}

/** Counts one more against `hash` within its hour, unless it has had `max`. */
async function spend(db: Database, hash: string, max: number, at: Date): Promise<boolean> {
  const lapsed = sql`${recentPlays.expiresAt} <= ${at.toISOString()}`;
  const rows = await db
    .insert(recentPlays)
    .values({ hash, plays: 1, expiresAt: new Date(at.getTime() + HOUR_MS) })
    .onConflictDoUpdate({
      target: recentPlays.hash,
      set: {
        plays: sql`case when ${lapsed} then 1 else ${recentPlays.plays} + 1 end`,
        expiresAt: sql`case when ${lapsed} then excluded.expires_at else ${recentPlays.expiresAt} end`,
      },
      setWhere: sql`${lapsed} or ${recentPlays.plays} < ${max}`,
    })
    .returning({ hash: recentPlays.hash });
  return rows.length > 0;
}

/** Counts a play. False if this listener has been counted within the hour. */
export async function recordPlay(
  db: Database,
  { trackId, listener, address, at = new Date() }: Play,
): Promise<boolean> {
  const [state] = await db.select({ secret: progress.secret }).from(progress);
  const hash = (...parts: string[]): string =>
    createHmac('sha256', state?.secret ?? '')
      .update(JSON.stringify([trackId, ...parts]))
      .digest('hex');
  // Sixteen bits, so that even with the secret it stands for any of 65,000 IPv4 addresses.
  const bucket = `${trackId}/${hash('address', networkOf(address)).slice(0, 4)}`;

  return db.transaction(async (tx) => {
    if (!(await spend(tx, hash('listener', listener), 1, at))) return false;
    if (!(await spend(tx, bucket, MAX_PLAYS_PER_ADDRESS, at))) return false;
    await tx
      .insert(playHours)
      .values({ trackId, hour: new Date(at.getTime() - (at.getTime() % HOUR_MS)), plays: 1 })
      .onConflictDoUpdate({
        target: [playHours.trackId, playHours.hour],
        set: { plays: sql`${playHours.plays} + 1` },
      });
    const [total = { plays: 0, trend: 0 }] = await tx
      .insert(playTotals)
      .values({ trackId, plays: 1, trend: trendOfPlayAt(at) })
      .onConflictDoUpdate({
        target: playTotals.trackId,
        set: {
          plays: sql`${playTotals.plays} + 1`,
          trend: sql`greatest(${playTotals.trend}, excluded.trend)
            + ln(1 + exp(-least(abs(${playTotals.trend} - excluded.trend), 50)))`,
        },
      })
      .returning();
    const [track] = await tx
      .update(tracks)
      .set({ trend: total.trend })
      .where(eq(tracks.id, trackId))
      .returning({ n: tracks.n, collects: tracks.collects });
    if (track) {
      const fame = popularityOf(total.plays, track.collects);
      await tx
        .update(trackTerms)
        .set({ fame })
        .where(and(eq(trackTerms.n, track.n), ne(trackTerms.fame, fame)));
    }
    return true;
  });
}
