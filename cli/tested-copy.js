// npm installs a package's dependencies at the newest versions that fit, whatever lock file it ships.
import { createHash } from 'node:crypto';
import {
  accessSync,
  constants,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, posix, sep } from 'node:path';

/** `npm pack` leaves package-lock.json out, so `prepare` copies it here. */
const SHIPPED_LOCK = 'cli/tested-packages.json';

/** @type {(file: string) => any} */
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/**
 * Where an installed package keeps what it builds: beside its project, or in the user's cache.
 * @param {string} root
 * @returns {string}
 */
export function workFolderOf(root) {
  const project = root.slice(0, root.indexOf(`${sep}node_modules${sep}`)) || sep;
  try {
    accessSync(project, constants.W_OK);
    accessSync(join(project, 'package.json'));
    return join(project, '.stemma-app');
  } catch {
    const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
    return join(cache, 'stemma', createHash('sha256').update(root).digest('hex').slice(0, 12));
  }
}

/**
 * Finds a package as Node does, in each node_modules from `folder` upward.
 * @param {string} folder
 * @param {string} name
 * @param {(path: string) => boolean} exists
 * @param {Pick<typeof posix, 'join' | 'dirname'>} paths
 * @returns {string | undefined}
 */
function findPackage(folder, name, exists, paths) {
  const path = paths.join(folder, 'node_modules', name);
  if (exists(path)) return path;
  return paths.dirname(folder) === folder
    ? undefined
    : findPackage(paths.dirname(folder), name, exists, paths);
}

/**
 * Whether every package that Stemma depends on, at any depth, is installed at the version in the lock file.
 * @param {string} root
 * @returns {boolean}
 */
function runsTestedVersions(root) {
  const { packages } = readJson(join(root, SHIPPED_LOCK));
  const seen = new Set();
  /** @type {(locked: string, folder: string) => boolean} */
  const agree = (locked, folder) =>
    Object.keys(packages[locked].dependencies ?? {}).every((name) => {
      const wanted = findPackage(locked || '.', name, (path) => path in packages, posix);
      const found = findPackage(folder, name, existsSync, { join, dirname });
      if (!wanted || seen.has(`${wanted} ${found}`)) return true;
      seen.add(`${wanted} ${found}`);
      return (
        found !== undefined &&
        readJson(join(found, 'package.json')).version === packages[wanted].version &&
        agree(wanted, found)
      );
    });
  return agree('', root);
}

/**
 * The folder to run from: the package itself, or else a copy with the lock file, which installs as a clone does.
 * @param {string} root
 * @returns {string}
 */
export function findTestedRoot(root) {
  if (!existsSync(join(root, SHIPPED_LOCK)) || runsTestedVersions(root)) return root;
  const copy = join(workFolderOf(root), 'tested');
  const lock = readFileSync(join(root, SHIPPED_LOCK));
  // Only what an upgrade has changed is replaced, since another command may be running from the copy.
  for (const name of ['package.json', ...readJson(join(root, 'package.json')).files].filter(
    (each) => !each.startsWith('!'),
  )) {
    if (!isSame(join(root, name), join(copy, name))) {
      rmSync(join(copy, name), { recursive: true, force: true });
      cpSync(join(root, name), join(copy, name), { recursive: true });
    }
  }
  writeFileSync(join(copy, 'package-lock.json'), lock);
  writeFileSync(join(dirname(copy), '.gitignore'), '*\n');
  // Tailwind reads no classes from ignored files. Git never looks this far in.
  writeFileSync(join(copy, '.gitignore'), '!*\n');
  return copy;
}

/** @type {(a: string, b: string) => boolean} */
function isSame(a, b) {
  if (!existsSync(b)) return false;
  if (!statSync(a).isDirectory()) return readFileSync(a).equals(readFileSync(b));
  const names = readdirSync(a);
  return (
    names.length === readdirSync(b).length && names.every((name) => isSame(join(a, name), join(b, name)))
  );
}
