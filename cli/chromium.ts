import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

const FULL_BROWSERS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
/** The same engine without a browser's own interface, which costs over a second of CPU for each context. */
export const HEADLESS_SHELL = 'chromium-headless-shell';

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of the first of these programs that is on PATH. */
export function onPath(...names: string[]): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const ending = process.platform === 'win32' ? '.exe' : '';
  return names.flatMap((name) => folders.map((folder) => join(folder, name + ending))).find(isExecutable);
}

/** The installed browser to test with. Undefined leaves Playwright to use its own download. */
export const findChromium = (names = [HEADLESS_SHELL, ...FULL_BROWSERS]): string | undefined =>
  process.env.CHROMIUM_PATH?.trim() || onPath(...names);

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

/** Launch options for benchmarks, which should measure the full browser that people use. */
export const fullBrowser = (): ReturnType<typeof chromiumOptions> => ({
  ...chromiumOptions(),
  executablePath: findChromium([...FULL_BROWSERS, HEADLESS_SHELL]),
});
