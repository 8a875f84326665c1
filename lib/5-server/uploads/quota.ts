import { and, eq, lt, sql } from 'drizzle-orm';
import type { Database } from '../catalogue/database';
import { uploadQuotas } from '../catalogue/schema';

const DAY_MS = 86_400_000;

/** Runs `work` on the database that all app processes share. Null when that is down. */
export type WithDatabase = <T>(work: (db: Database) => Promise<T>) => Promise<T | null>;

/** Bytes set aside from an uploader's quota. Unused ones can be given back. */
export type Reservation = { giveBack(bytes: number): Promise<void> };

/** Counts each uploader's bytes by UTC day: in Postgres, and in this process for when Postgres is down. */
export class Quota {
  private day = 0;
  private counted = new Map<string, number>();

  constructor(
    private readonly shared: WithDatabase,
    private readonly now: () => number = Date.now,
  ) {}

  /** Null if `bytes` more would pass `max`. Taken before the upload, so parallel ones cannot overdraw. */
  async reserve(uploader: string, bytes: number, max: number): Promise<Reservation | null> {
    if (bytes > max) return null;
    const day = Math.floor(this.now() / DAY_MS);
    if (day !== this.day) {
      [this.day, this.counted] = [day, new Map()];
      void this.shared((db) => db.delete(uploadQuotas).where(lt(uploadQuotas.day, day - 1)));
    }
    const { counted } = this;
    const used = (): number => counted.get(uploader) ?? 0;
    const rows = await this.shared((db) =>
      db
        .insert(uploadQuotas)
        .values({ day, uploader, bytes })
        .onConflictDoUpdate({
          target: [uploadQuotas.day, uploadQuotas.uploader],
          set: { bytes: sql`${uploadQuotas.bytes} + ${bytes}` },
          setWhere: sql`${uploadQuotas.bytes} + ${bytes} <= ${max}`,
        })
        .returning({ bytes: uploadQuotas.bytes }),
    );
    if (rows ? rows.length === 0 : used() + bytes > max) return null;
    counted.set(uploader, Math.max(used() + bytes, rows?.[0]?.bytes ?? 0));

    return {
      giveBack: async (unused) => {
        counted.set(uploader, used() - unused);
        if (!rows) return;
        await this.shared((db) =>
          db
            .update(uploadQuotas)
            .set({ bytes: sql`${uploadQuotas.bytes} - ${unused}` })
            .where(and(eq(uploadQuotas.day, day), eq(uploadQuotas.uploader, uploader))),
        );
      },
    };
  }
}
