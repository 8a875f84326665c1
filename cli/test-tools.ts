import { existsSync } from 'node:fs';
import { messageOf, StartError } from '../devnet/system/errors';
import { findChromium, HEADLESS_SHELL, isExecutable, onPath } from './chromium';
import { findKubo, KUBO_PREFIX } from './kubo';
import { findPostgres } from './postgres/installed';
import { scriptOf } from './project';
import type { Supervisor } from './supervisor';

/** Installs what the tests need beyond npm packages, and returns the path of the browser. */
export async function ensureTestTools(supervisor: Supervisor): Promise<string> {
  const chosen = process.env.CHROMIUM_PATH?.trim();
  if (chosen && !isExecutable(chosen))
    throw new StartError(`CHROMIUM_PATH is "${chosen}", which cannot be run.`);

  if (!findChromium([HEADLESS_SHELL])) await installWithApt(supervisor, HEADLESS_SHELL);
  if (!findChromium()) await installWithApt(supervisor, 'chromium');
  for (const tool of ['ffmpeg', 'age']) {
    if (!onPath(tool)) await installWithApt(supervisor, tool);
    if (!onPath(tool))
      console.warn(`${tool} is not installed, so the tests that compare with it are skipped.`);
  }
  if (!findPostgres()) await installWithApt(supervisor, 'postgresql');
  if (!findPostgres())
    console.warn('Postgres is not installed, so the tests that need a server are skipped.');
  if (!findKubo() && onPath('micromamba'))
    await supervisor
      .run('Installing Kubo', 'micromamba', [
        'create',
        '-y',
        '-q',
        '-p',
        KUBO_PREFIX,
        '-c',
        'conda-forge',
        'kubo',
      ])
      .catch((error) => console.warn(messageOf(error)));
  if (!findKubo()) console.warn('Kubo is not installed, so the storage tests on a real node are skipped.');
  return findChromium() ?? playwrightChromium(supervisor);
}

/** Does nothing without root and apt, and only warns on failure: each tool has a fallback. */
async function installWithApt(supervisor: Supervisor, name: string): Promise<void> {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return;
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  const warn = (error: unknown): void => console.warn(messageOf(error));
  // One unreachable source fails the update, though the rest may well have the package.
  await supervisor.run('apt-get update', 'apt-get', ['update', '-qq'], env).catch(warn);
  await supervisor
    .run(`Installing ${name}`, 'apt-get', ['install', '-y', '-qq', '--no-install-recommends', name], env)
    .catch(warn);
}

async function playwrightChromium(supervisor: Supervisor): Promise<string> {
  const path = (await import('@playwright/test')).chromium.executablePath();
  if (!existsSync(path)) {
    const args = [scriptOf('@playwright/test', 'playwright'), 'install', 'chromium'];
    await supervisor.run('Downloading Chromium (set CHROMIUM_PATH to use your own)', process.execPath, args);
  }
  return path;
}
