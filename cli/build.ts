import { createHash } from 'node:crypto';
import { readdir, readFile, rm } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { StartError } from '../lib/2-clients/system/errors';
import { readIfPresent, writeAtomically } from '../lib/2-clients/system/files';
import { tryLock } from '../lib/2-clients/system/lock';
import { addCompileHints, findFirstScripts } from './compile-hints';
import { precompress } from './precompress';
import { ROOT, scriptOf } from './project';
import { copySources, findStage, type Stage } from './stage';
import { loggedStep } from './steps.js';
import type { Supervisor } from './supervisor';

const SOURCE_FOLDERS = ['app', 'components', 'contracts', 'lib', 'public'];
const SOURCE_FILES = /^(package(-lock)?\.json|tsconfig\.json|next\.config\.\w+|(instrumentation|proxy)\.ts)$/;
const TEST_FILES = /\.(test|spec)\.\w+$|(^|[\\/])testing[\\/]/;

const stampIn = (folder: string): string => join(folder, '.next', 'stemma-sources');

/** A hash of the names and contents of everything that goes into the app's build. */
export async function hashSources(root: string): Promise<string> {
  const top = await readdir(root);
  const files = top.filter((name) => SOURCE_FILES.test(name));
  for (const folder of SOURCE_FOLDERS.filter((name) => top.includes(name))) {
    for (const entry of await readdir(join(root, folder), { recursive: true, withFileTypes: true })) {
      if (entry.isFile()) files.push(relative(root, join(entry.parentPath, entry.name)));
    }
  }
  const hash = createHash('sha256');
  for (const file of files.filter((name) => !TEST_FILES.test(name)).sort()) {
    const content = await readFile(join(root, file));
    hash.update(`${file}\0${content.length}\0`).update(content);
  }
  return hash.digest('hex');
}

/** Removes the build's stamp, so that the next start builds again. */
export const forgetBuild = (): Promise<void> => rm(stampIn(ROOT), { force: true });

/** Builds the app unless the last finished build was made from the same sources. */
export async function ensureBuild(supervisor: Supervisor): Promise<Stage> {
  const stage = await findStage();
  const [stamp, lockFile] = [stampIn(stage.folder), join(stage.folder, '.next-build.lock')];
  const sources = await hashSources(ROOT);
  const isCurrent = async (): Promise<boolean> => (await readIfPresent(stamp)) === sources;
  if (await isCurrent()) return stage;

  // Two instances started together from one clone share one build.
  let lock = await tryLock(lockFile);
  if ('holder' in lock) console.log(`Waiting for process ${lock.holder} to finish building the app.`);
  while ('holder' in lock) {
    await sleep(500);
    lock = await tryLock(lockFile);
  }
  try {
    if (await isCurrent()) return stage;
    await rm(stamp, { force: true });
    await copySources(
      stage,
      (await readdir(ROOT)).filter((name) => SOURCE_FOLDERS.includes(name) || SOURCE_FILES.test(name)),
    );
    const args = [scriptOf('next', 'next'), 'build', stage.folder];
    const env = { ...stage.env, NODE_ENV: 'production', STEMMA_BUILD_BROTLI: '1' };
    await loggedStep(
      'Building the app',
      (log) => supervisor.spawn(process.execPath, args, env, log).exited,
    ).catch((error) => Promise.reject(new StartError(error.message)));
    const output = join(stage.folder, '.next');
    const firstScripts = await findFirstScripts(output);
    await addCompileHints(output, firstScripts);
    await precompress(output, firstScripts);
    await writeAtomically(stamp, sources);
    return stage;
  } finally {
    await lock.release();
  }
}
