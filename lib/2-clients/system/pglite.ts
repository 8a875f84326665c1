import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { DiskFullError, explainWrite, hasRoom } from './disk';

/** Recovery may need a new 16 MB segment of the log. */
const ROOM_TO_OPEN = 20_000_000;
const ROOM_TO_CREATE = 45_000_000 + ROOM_TO_OPEN;

/**
 * Postgres panics when it cannot write its log, and counts on being started again. PGlite carries on instead,
 * and spins for ever on a later query, so one that has panicked is given no more.
 */
export class FencedPglite extends PGlite {
  hasPanicked = false;

  static async open(folder: string, onPanic?: () => void): Promise<FencedPglite> {
    const db = new FencedPglite(folder);
    await db.waitReady;
    Object.assign(db.Module, {
      onAbort() {
        db.hasPanicked = true;
        onPanic?.();
      },
    });
    return db;
  }

  override execProtocolRawSync(message: Uint8Array): ReturnType<PGlite['execProtocolRawSync']> {
    if (this.hasPanicked) throw new Error(panicMessage(this.dataDir));
    return super.execProtocolRawSync(message);
  }

  override async close(): Promise<void> {
    // A shutdown would write what is in memory, which can no longer be trusted.
    return this.hasPanicked ? this.fs?.closeFs() : super.close();
  }
}

/** What to tell the operator when the embedded database has panicked. */
export const panicMessage = (folder = ''): string =>
  `The database in ${folder} stopped, most likely because the disk is full. It opens again once there is room.`;

export async function assertRoomForPglite(folder: string): Promise<void> {
  if (!(await hasRoom(dirname(folder), existsSync(folder) ? ROOM_TO_OPEN : ROOM_TO_CREATE)))
    throw new DiskFullError(folder);
}

/**
 * Opens or creates the embedded database in a folder.
 * A new one is built aside and then moved, because Postgres cannot open a cluster whose creation was interrupted.
 */
export async function openPglite(folder: string, onPanic?: () => void): Promise<FencedPglite> {
  const draft = `${folder}.new`;
  await rm(draft, { recursive: true, force: true });
  await assertRoomForPglite(folder);
  try {
    if (!existsSync(folder)) {
      await (await PGlite.create(draft)).close();
      await rename(draft, folder);
    }
    return await FencedPglite.open(folder, onPanic);
  } catch (error) {
    throw explainWrite(folder, error);
  }
}
