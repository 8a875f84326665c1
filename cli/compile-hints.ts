import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const HINT = '//# allFunctionsCalledOnLoad\n';
const SCRIPT = /[\w.~-]+\.js\b/g;
const MANIFEST = /(build-manifest\.json|client-reference-manifest\.js)$/;

/** The names of the scripts that pages start with. */
export async function findFirstScripts(output: string): Promise<Set<string>> {
  const pages = join(output, 'server', 'app');
  const named = new Set<string>();
  for (const name of await readdir(pages, { recursive: true })) {
    if (!MANIFEST.test(name)) continue;
    for (const [script] of (await readFile(join(pages, name), 'utf8')).matchAll(SCRIPT)) named.add(script);
  }
  return named;
}

/**
 * Asks Chrome to compile the scripts that pages start with as they download, off the main thread. Otherwise
 * it compiles each module as it first runs, in one long task. Scripts loaded on demand are left alone.
 */
export async function addCompileHints(output: string, named: Set<string>): Promise<void> {
  const chunks = join(output, 'static', 'chunks');
  for (const name of await readdir(chunks)) {
    const file = join(chunks, name);
    if (named.has(name)) await writeFile(file, HINT + (await readFile(file, 'utf8')));
  }
}
