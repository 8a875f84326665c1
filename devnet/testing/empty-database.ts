import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openPglite } from '../../lib/2-clients/system/pglite';

const PACKAGES = fileURLToPath(new URL('../../node_modules', import.meta.url));

/** Puts a database with no tables at `folder`. Making one takes seconds, so all tests copy the first. */
export async function copyEmptyDatabase(folder: string): Promise<void> {
  const { version } = JSON.parse(await readFile(join(PACKAGES, '@electric-sql/pglite/package.json'), 'utf8'));
  const cache = join(PACKAGES, '.cache');
  const template = join(cache, `stemma-pglite-${version}`);
  if (!existsSync(template)) {
    await mkdir(cache, { recursive: true });
    const draft = await mkdtemp(`${template}-`);
    await (await openPglite(join(draft, 'data'))).close();
    await rename(join(draft, 'data'), template).catch((error) => {
      // Another test file may have made it meanwhile.
      if (!existsSync(template)) throw error;
    });
    await rm(draft, { recursive: true });
  }
  await cp(template, folder, { recursive: true });
}
