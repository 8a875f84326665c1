import { existsSync } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { explainWrite } from './disk';
import { messageOf, StartError } from './errors';
import { readIfPresent, writeAtomically } from './files';
import { tryLock } from './lock';

/** Raise this when files written by an earlier version can no longer be read. */
const FORMAT_VERSION = '1';

/** Where a backup is unpacked, inside the data folder. It is gone once all is in place. */
export const UNFINISHED_RESTORE = 'restoring';

/** Creates or checks the data folder and locks it. Returns the function that unlocks it. */
export async function claimDataFolder(folder: string): Promise<() => Promise<void>> {
  try {
    await mkdir(folder, { recursive: true });
  } catch (cause) {
    throw new StartError(`Cannot use ${folder} as the data folder (STEMMA_DATA): ${messageOf(cause)}`, {
      cause,
    });
  }
  const lock = await tryLock(join(folder, 'lock'));
  if ('holder' in lock) {
    throw new StartError(
      `The data folder ${folder} is in use by process ${lock.holder}. ` +
        'Stop that process, or set STEMMA_DATA to another folder.',
    );
  }
  try {
    if (existsSync(join(folder, UNFINISHED_RESTORE)))
      throw new StartError(`A restore into ${folder} did not finish. Empty that folder and restore again.`);
    await checkFormat(folder);
  } catch (error) {
    await lock.release();
    throw error;
  }
  return lock.release;
}

/** Creates a folder if need be. Removes the drafts that a crash in the middle of `writeAtomically` leaves behind. */
export async function prepareSubfolder(folder: string): Promise<string> {
  await mkdir(folder, { recursive: true }).catch((error) => Promise.reject(explainWrite(folder, error)));
  const drafts = (await readdir(folder)).filter((name) => name.endsWith('.tmp'));
  await Promise.all(drafts.map((name) => rm(join(folder, name))));
  return folder;
}

/** Throws unless the data folder has this release's format version. A new folder is stamped with it. */
export async function checkFormat(folder: string): Promise<void> {
  const file = join(folder, 'format-version');
  const found = (await readIfPresent(file))?.trim();
  if (found === undefined) await writeAtomically(file, `${FORMAT_VERSION}\n`);
  else if (found !== FORMAT_VERSION) {
    throw new StartError(
      `The data folder ${folder} has format ${found}, and this version of Stemma reads format ` +
        `${FORMAT_VERSION}. Set STEMMA_DATA to another folder, or delete this one to start afresh.`,
    );
  }
}
