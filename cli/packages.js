import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { loggedStep } from './steps.js';

/**
 * @param {string} root
 * @returns {boolean} Whether a package manager put it there, with its packages.
 */
export const isInstalled = (root) => basename(dirname(root)) === 'node_modules';

/**
 * Whether node_modules holds what the lock file asks for. npm writes its own record of an install last, so
 * an interrupted install counts as none, and one made by hand counts as well as ours.
 * @param {string} root
 * @param {boolean} needsDev Whether the tools for testing must be there too.
 * @returns {boolean}
 */
export function packagesAreCurrent(root, needsDev = true) {
  const packagesIn = (file) => JSON.parse(readFileSync(join(root, file), 'utf8')).packages;
  let installed;
  try {
    installed = packagesIn('node_modules/.package-lock.json');
  } catch {
    return false;
  }
  return Object.entries(packagesIn('package-lock.json')).every(
    // Optional packages are mostly binaries for other platforms.
    ([path, { version, optional, dev, devOptional }]) =>
      installed[path]
        ? installed[path].version === version
        : path === '' || optional || ((dev || devOptional) && !needsDev),
  );
}

/**
 * Installs the packages unless they are in place. Only `npm test` needs the tools for testing.
 * @param {string} root
 * @param {boolean} needsDev
 * @returns {Promise<void>}
 */
export async function ensurePackages(root, needsDev) {
  if (isInstalled(root) || packagesAreCurrent(root, needsDev)) return;
  const command = `npm ci --${needsDev ? 'include' : 'omit'}=dev --include=optional`;
  await loggedStep('Installing packages', async (log) => {
    // A shell, because on Windows npm is a batch file.
    const [status] = await once(
      spawn(command, { cwd: root, stdio: ['ignore', log, log], shell: true }),
      'close',
    );
    return status;
  });
}
