// Runs before the packages are installed, so it imports none.
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const SHOWN_LINES = 30;

/**
 * Names a slow step, counts its seconds on a terminal, and says how long it took.
 * @template T
 * @param {string} title
 * @param {() => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function step(title, work) {
  const startedAt = Date.now();
  const seconds = () => Math.round((Date.now() - startedAt) / 1000);
  console.log(`${title}…`);
  // The cursor stays at the start of the line, so whatever is printed next replaces the count.
  const ticking = process.stdout.isTTY
    ? setInterval(() => process.stdout.write(`  ${seconds()} s  \r`), 1000)
    : undefined;
  try {
    const result = await work();
    console.log(`${title}: done in ${seconds()} s.`);
    return result;
  } finally {
    clearInterval(ticking);
  }
}

/**
 * A step that runs a program, whose output goes to a log. If it fails, the log is kept and its end is shown.
 * @param {string} title
 * @param {(log: number) => Promise<number | null>} run Takes the log's file descriptor, and gives the exit status.
 * @returns {Promise<void>}
 */
export function loggedStep(title, run) {
  return step(title, async () => {
    const file = join(mkdtempSync(join(tmpdir(), 'stemma-')), 'step.log');
    const log = openSync(file, 'w');
    const status = await run(log).finally(() => closeSync(log));
    if (status === 0) return rmSync(dirname(file), { recursive: true });
    const end = readFileSync(file, 'utf8').trimEnd().split('\n').slice(-SHOWN_LINES).join('\n');
    throw new Error(`${end}\n\n${title} failed. The whole log is in ${file}.`);
  });
}
