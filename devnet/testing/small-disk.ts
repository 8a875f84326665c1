import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmdirSync } from 'node:fs';
import { appendFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { errorCode } from '../../lib/2-clients/system/errors';

export interface SmallDisk {
  folder: string;
  /** Takes all the room that is left. */
  fill(): Promise<void>;
  makeRoom(): Promise<void>;
  remove(): void;
}

/** A file system of its own, in memory. Undefined where this user cannot mount one. */
export function mountSmallDisk(megabytes: number): SmallDisk | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'stemma-disk-'));
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs', folder]).status !== 0) {
    rmdirSync(folder);
    console.warn('A tmpfs cannot be mounted here, so the tests of a full disk are skipped.');
    return undefined;
  }
  const filler = join(folder, 'filler');
  const zeros = Buffer.alloc(8_000_000);
  return {
    folder,
    async fill() {
      try {
        for (;;) await appendFile(filler, zeros);
      } catch (error) {
        if (errorCode(error) !== 'ENOSPC') throw error;
      }
    },
    makeRoom: () => rm(filler, { force: true }),
    remove() {
      execFileSync('umount', ['--lazy', folder]);
      rmdirSync(folder);
    },
  };
}
