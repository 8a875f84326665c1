import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { access, constants, cp, mkdir, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { IS_INSTALLED, ROOT } from './project';

/** The folder in which the app is built and run, and the environment that it needs there. */
export type Stage = {
  /** Where Next builds and runs. */
  folder: string;
  env: Record<string, string>;
};

const commonFolder = (a: string, b: string): string =>
  relative(a, b).startsWith('..') && dirname(a) !== a ? commonFolder(dirname(a), b) : a;

/** Beside the project that installed the package, or in the user's cache where there is none to write in. */
async function homeOfCopy(): Promise<string> {
  const project = ROOT.slice(0, ROOT.indexOf(`${sep}node_modules${sep}`)) || sep;
  const isWritable = await access(project, constants.W_OK).then(
    () => true,
    () => false,
  );
  if (isWritable && existsSync(join(project, 'package.json'))) return join(project, '.stemma-app');
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  return join(cache, 'stemma', createHash('sha256').update(ROOT).digest('hex').slice(0, 12));
}

/**
 * Chooses where to build.
 * Next compiles no app that lies under node_modules, so an installed package is built from a copy outside it.
 */
export async function findStage(): Promise<Stage> {
  if (!IS_INSTALLED) return { folder: ROOT, env: {} };
  const folder = join(await homeOfCopy(), 'app');
  await mkdir(folder, { recursive: true });
  return { folder, env: { STEMMA_BUILD_ROOT: commonFolder(folder, ROOT) } };
}

/** Replaces the sources in the build folder. Does nothing in a clone, which is built in place. */
export async function copySources({ folder }: Stage, names: string[]): Promise<void> {
  if (folder === ROOT) return;
  for (const name of await readdir(folder))
    if (!name.endsWith('.lock')) await rm(join(folder, name), { recursive: true, force: true });
  for (const name of names) await cp(join(ROOT, name), join(folder, name), { recursive: true });
  await writeFile(join(dirname(folder), '.gitignore'), '*\n');
  // Tailwind reads no classes from ignored files. Git never looks this far in.
  await writeFile(join(folder, '.gitignore'), '!*\n');
  // The copy finds packages where the original does: its own first, then those installed beside it.
  for (const [target, parent] of [
    [join(ROOT, 'node_modules'), folder],
    [dirname(ROOT), dirname(folder)],
  ] as const) {
    await rm(join(parent, 'node_modules'), { force: true });
    if (existsSync(target)) await symlink(target, join(parent, 'node_modules'), 'junction');
  }
}
