import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureBuild } from './build';
import { ROOT, scriptOf } from './project';
import { describeRun, skippedInPlaywright, skippedInVitest } from './skipped';
import type { Supervisor } from './supervisor';
import { ensureTestTools, findMissingTools } from './test-tools';

/** Every check, cheapest first, stopping at the first that fails. */
export async function check(supervisor: Supervisor): Promise<void> {
  const step = (title: string, script: string, args: string[], env = {}): Promise<void> => {
    console.log(`\n== ${title}`);
    return supervisor.run(title, process.execPath, [script, ...args], env);
  };

  const reports = await mkdtemp(join(tmpdir(), 'stemma-test-'));
  const [unitReport, browserReport] = [join(reports, 'unit.json'), join(reports, 'browser.json')];

  await step('Lint', scriptOf('@biomejs/biome', 'biome'), ['ci']);
  // Its package hides the manifest that `scriptOf` reads.
  await step('Unused code', join(ROOT, 'node_modules', 'knip', 'bin', 'knip.js'), []);
  // Each of these keeps only one core busy.
  const [CHROMIUM_PATH] = await Promise.all([
    ensureTestTools(supervisor),
    step('Types', scriptOf('typescript', 'tsc'), ['--noEmit']),
  ]);
  await step(
    'Unit and contract tests',
    scriptOf('vitest', 'vitest'),
    ['run', '--reporter=default', '--reporter=json', `--outputFile.json=${unitReport}`],
    { CHROMIUM_PATH },
  );
  await ensureBuild(supervisor);
  await step('Browser tests', scriptOf('@playwright/test', 'playwright'), ['test', '--reporter=list,json'], {
    CHROMIUM_PATH,
    PLAYWRIGHT_JSON_OUTPUT_FILE: browserReport,
  });

  const read = async (file: string) => JSON.parse(await readFile(file, 'utf8'));
  const skipped = [
    ...skippedInVitest(await read(unitReport)),
    ...skippedInPlaywright(await read(browserReport)),
  ];
  await rm(reports, { recursive: true });
  console.log(`\n${describeRun(skipped, findMissingTools())}`);
}
