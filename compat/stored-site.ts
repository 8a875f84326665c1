import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { extract } from 'tar';
import { outputOf, spawnStemma } from './command';
import { waitForPorts } from './ports';
import { readRecorded, readRecordedJson } from './recordings';

/** Fills the data folder without today's code, as if the release had just been stopped in it. */
export async function unpackFolder(archive, env) {
  await mkdir(env.STEMMA_DATA);
  await extract({ file: archive, cwd: env.STEMMA_DATA, strip: 1 });
}

export const restoreBackup = (archive, env) => outputOf(['restore', archive], env);

/** Today's `stemma start` on what a release stored. `fill` is one of the two functions above. */
export async function startStoredSite(commit, fill) {
  const scratch = await mkdtemp(join(tmpdir(), 'stemma-compat-'));
  const archive = join(scratch, 'released.tgz');
  await writeFile(archive, gzipSync(readRecorded(commit, 'backup.tar.br'), { level: 0 }));
  // Stored posts and drafts hold URLs on the ports of the recording.
  const { port } = readRecordedJson(commit, 'contents.json');
  const env = { PORT: String(port), STEMMA_DATA: join(scratch, 'data'), STEMMA_DEMO: 'off' };
  await fill(archive, env);
  await waitForPorts(port);
  // Other tests share the cores, so Lens's own 500 ms would make every sign-in a timed test.
  const app = spawnStemma(['start'], { ...env, STEMMA_LOCAL_AUTHORIZATION_MS: '10000' });
  return {
    env,
    scratch,
    ready: app.printed(new RegExp(`Stemma is ready at http://localhost:${port}`)),
    stop: () => app.stop(),
    async remove() {
      await app.stop();
      await rm(scratch, { recursive: true });
    },
  };
}
