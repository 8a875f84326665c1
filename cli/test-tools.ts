import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, StartError } from '../lib/2-clients/system/errors';
import { findChromium, HEADLESS_SHELL, isExecutable, onPath } from './chromium';
import { findKubo, KUBO_PREFIX } from './kubo';
import { findPostgres } from './postgres/installed';
import { ROOT, scriptOf } from './project';
import type { Supervisor } from './supervisor';

/** Installs what the tests need beyond npm packages, and returns the path of the browser. */
export async function ensureTestTools(supervisor: Supervisor): Promise<string> {
  const chosen = process.env.CHROMIUM_PATH?.trim();
  if (chosen && !isExecutable(chosen))
    throw new StartError(`CHROMIUM_PATH is "${chosen}", which cannot be run.`);

  if (!findChromium([HEADLESS_SHELL])) await installWithApt(supervisor, HEADLESS_SHELL);
  if (!findChromium()) await installWithApt(supervisor, 'chromium');
  for (const tool of ['ffmpeg', 'age']) if (!onPath(tool)) await installWithApt(supervisor, tool);
  if (!findPostgres()) await installWithApt(supervisor, 'postgresql');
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

/** What some tests need and this machine lacks. Those tests are skipped. */
export function findMissingTools(): string[] {
  const found = {
    ffmpeg: onPath('ffmpeg'),
    age: onPath('age'),
    Postgres: findPostgres(),
    Kubo: findKubo(),
    'the corpus of real files (STEMMA_CORPUS)': existsSync(
      process.env.STEMMA_CORPUS ?? join(ROOT, '..', 'shared', 'corpus'),
    ),
  };
  return Object.entries(found).flatMap(([name, isThere]) => (isThere ? [] : name));
}
