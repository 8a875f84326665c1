import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { IS_INSTALLED, ROOT } from './project';
import { workFolderOf } from './tested-copy.js';

/** The folder in which the app is built and run, and the environment that it needs there. */
export type Stage = {
  /** Where Next builds and runs. */
  folder: string;
  env: Record<string, string>;
};

const commonFolder = (a: string, b: string): string =>
  relative(a, b).startsWith('..') && dirname(a) !== a ? commonFolder(dirname(a), b) : a;

/**
 * Chooses where to build.
 * Next compiles no app that lies under node_modules, so an installed package is built from a copy outside it.
 */
export async function findStage(): Promise<Stage> {
  if (!IS_INSTALLED) return { folder: ROOT, env: {} };
  const folder = join(workFolderOf(ROOT), 'app');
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
