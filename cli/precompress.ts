import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants } from 'node:zlib';

const compress = promisify(brotliCompress);

/**
 * Writes a Brotli copy of each script and stylesheet, which next.config.js serves in place of Next's gzip.
 * Only `firstLoaded` get the best compression, since that would add a minute for the wallets' code.
 */
export async function precompress(output: string, firstLoaded: Set<string>): Promise<void> {
  const chunks = join(output, 'static', 'chunks');
  const names = (await readdir(chunks)).filter((name) => /\.(js|css)$/.test(name));
  await Promise.all(
    names.map(async (name) => {
      const quality = firstLoaded.has(name) || name.endsWith('.css') ? 11 : 5;
      const bytes = await compress(await readFile(join(chunks, name)), {
        params: { [constants.BROTLI_PARAM_QUALITY]: quality },
      });
      await writeFile(join(chunks, `${name}.br`), bytes);
    }),
  );
}
