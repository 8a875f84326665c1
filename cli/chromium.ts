import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

export function onPath(...names: string[]): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

/** Undefined leaves Playwright to use its own download. */
export const findChromium = (): string | undefined => process.env.CHROMIUM_PATH || onPath(...NAMES);

/** How every test and benchmark launches the browser: with its own calls to the internet switched off. */
export function chromiumOptions(...moreArgs: string[]): { executablePath?: string; args: string[] } {
  const quiet = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-first-run',
  ];
  return { executablePath: findChromium(), args: [...quiet, ...moreArgs] };
}
