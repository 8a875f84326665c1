import { createReadStream, existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { create, type ReadEntry, Unpack } from 'tar';
import { checkFormat, UNFINISHED_RESTORE } from '../lib/2-clients/system/data-folder';
import { explainWrite, isDiskFull } from '../lib/2-clients/system/disk';
import { messageOf, StartError } from '../lib/2-clients/system/errors';
import { writeAtomically } from '../lib/2-clients/system/files';
import { tryLock } from '../lib/2-clients/system/lock';
import { dataDirOf } from './settings';

/** The one folder in an archive. Its name carries the version of the archive's layout. */
const ARCHIVE_ROOT = 'stemma-backup-1';
/** The network's, the catalogue's, and that of the catalogue's own process. */
const LOCKS = ['lock', 'catalogue/lock', 'catalogue/postgres.lock'];
/** What means something only to a running Stemma, or is left over from a crash. */
const TRANSIENT =
  /^((catalogue\/(postgres\.)?)?lock(\..*)?|catalogue\/url|network\.env|lost\+found|.*\.tmp)$/;

async function whileLocked(dataDir: string, locks: string[], work: () => Promise<void>): Promise<void> {
  const [name, ...rest] = locks;
  if (!name) return work();
  const lock = await tryLock(join(dataDir, name));
  if ('holder' in lock)
    throw new StartError(
      `The data folder ${dataDir} is in use by process ${lock.holder}. Stop Stemma first.`,
    );
  await whileLocked(dataDir, rest, work).finally(lock.release);
}

/** Writes the data folder to one file. Nothing may be using it: its parts could be copied at different moments. */
export async function backUpFolder(dataDir: string, file: string): Promise<void> {
  if (!['format-version', 'catalogue'].some((name) => existsSync(join(dataDir, name))))
    throw new StartError(`${dataDir} is not a Stemma data folder. Set STEMMA_DATA to one.`);
  if (existsSync(join(dataDir, UNFINISHED_RESTORE)))
    throw new StartError(`A restore into ${dataDir} did not finish, so there is nothing whole to back up.`);
  if (existsSync(file)) throw new StartError(`${file} exists already. Choose another name, or delete it.`);
  const path = relative(dataDir, file);
  if (!path.startsWith('..') && !isAbsolute(path))
    throw new StartError(`${file} is inside the data folder. Choose a place outside it.`);

  await mkdir(join(dataDir, 'catalogue'), { recursive: true });
  await whileLocked(dataDir, LOCKS, async () => {
    const filter = (name: string): boolean => !TRANSIENT.test(name);
    const options = {
      cwd: dataDir,
      prefix: ARCHIVE_ROOT,
      gzip: { level: 1 },
      follow: true,
      strict: true,
      filter,
    };
    await writeAtomically(file, create(options, await readdir(dataDir))).catch((cause) => {
      throw isDiskFull(cause)
        ? cause
        : new StartError(`Cannot write ${file}: ${messageOf(cause)}`, { cause });
    });
  });
}

async function unpack(file: string, folder: string): Promise<void> {
  let stranger: string | undefined;
  const unpacker = new Unpack({
    cwd: folder,
    strict: true,
    preserveOwner: false,
    filter(path, entry) {
      const isPlain = ['File', 'Directory'].includes((entry as ReadEntry).type);
      if (!isPlain || !path.startsWith(`${ARCHIVE_ROOT}/`)) stranger ??= path;
      return stranger === undefined;
    },
  });
  try {
    // Node's gunzip, unlike the one in tar, always reads as far as the checksum.
    await pipeline(createReadStream(file), createGunzip(), unpacker);
  } catch (cause) {
    if (isDiskFull(cause)) throw explainWrite(folder, cause);
    throw new StartError(`${file} cannot be read as a backup: ${messageOf(cause)}`, { cause });
  }
  if (stranger === undefined && existsSync(join(folder, ARCHIVE_ROOT))) return;
  throw new StartError(
    /^stemma-backup-(?!1\/)\d+\//.test(stranger ?? '')
      ? `${file} was made by a later version of Stemma. Upgrade to restore it.`
      : `${file} is not a Stemma backup.`,
  );
}

/** Fills an empty data folder from a backup. A failure leaves it empty. */
export async function restoreFolder(dataDir: string, file: string): Promise<void> {
  await mkdir(dataDir, { recursive: true }).catch((cause) => {
    throw new StartError(`Cannot use ${dataDir} as the data folder (STEMMA_DATA): ${messageOf(cause)}`);
  });
  await whileLocked(dataDir, ['lock'], async () => {
    // A new volume comes with lost+found.
    if ((await readdir(dataDir)).some((name) => name !== 'lock' && name !== 'lost+found'))
      throw new StartError(`${dataDir} is not empty. Move it aside, or set STEMMA_DATA to a new folder.`);
    // Inside, because the folder may be a mount point, which cannot be renamed into place.
    const staging = join(dataDir, UNFINISHED_RESTORE);
    const unpacked = join(staging, ARCHIVE_ROOT);
    await mkdir(staging);
    try {
      await unpack(file, staging);
      await checkFormat(unpacked);
    } catch (error) {
      await rm(staging, { recursive: true, force: true, maxRetries: 5 });
      throw error;
    }
    for (const name of await readdir(unpacked)) await rename(join(unpacked, name), join(dataDir, name));
    await rm(staging, { recursive: true });
  });
}

/** `stemma backup`: saves the data folder to one file. */
export async function backup(file: string): Promise<void> {
  const dataDir = dataDirOf(process.env);
  await backUpFolder(dataDir, resolve(file));
  console.log(`Saved ${dataDir} to ${file}. It holds private keys, so keep it private.`);
  if (process.env.DATABASE_URL)
    console.warn('The play counts at DATABASE_URL are not in it. Save them with pg_dump.');
}

/** `stemma restore`: fills the data folder from a backup. */
export async function restore(file: string): Promise<void> {
  const dataDir = dataDirOf(process.env);
  await restoreFolder(dataDir, resolve(file));
  console.log(`Restored ${file} to ${dataDir}.`);
}
