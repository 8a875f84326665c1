import { randomUUID } from 'node:crypto';
import { link, rm, writeFile } from 'node:fs/promises';
import { explainWrite } from './disk';
import { errorCode } from './errors';
import { readIfPresent } from './files';

/** Takes a lock file, or names the live process that holds it. A dead holder's lock is taken over. */
export async function tryLock(file: string): Promise<{ release(): Promise<void> } | { holder: number }> {
  // Linking a finished file makes the lock appear with its content, so nobody reads a half-written one.
  const draft = `${file}.${randomUUID()}`;
  try {
    await writeFile(draft, `${process.pid} ${await birthOf(process.pid)}`);
    for (;;) {
      try {
        await link(draft, file);
        return { release: () => rm(file, { force: true }) };
      } catch (error) {
        if (errorCode(error) !== 'EEXIST') throw error;
      }
      const content = await readIfPresent(file);
      if (content === undefined) continue;
      const [pid, birth] = content.split(' ');
      const holder = Number(pid);
      if (holder > 0 && birth !== undefined && birth === (await birthOf(holder))) return { holder };
      if ((await readIfPresent(file)) === content) await rm(file, { force: true });
    }
  } catch (error) {
    throw explainWrite(file, error);
  } finally {
    await rm(draft, { force: true });
  }
}

/**
 * Undefined for a dead process. On Linux, its start time, which tells a lock's holder from a later process
 * with the same id (the rule in a restarted container).
 */
async function birthOf(pid: number): Promise<string | undefined> {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return undefined;
  }
  const stat = await readIfPresent(`/proc/${pid}/stat`);
  if (stat === undefined) return 'unknown';
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields[0] === 'Z' ? undefined : fields[19];
}
