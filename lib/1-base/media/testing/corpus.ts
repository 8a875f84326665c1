import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Real files from other projects' test suites. They keep their own licences, so they stay outside the repo. */
const folder =
  process.env.STEMMA_CORPUS ?? fileURLToPath(new URL('../../../../../shared/corpus', import.meta.url));

export const hasCorpus = existsSync(`${folder}/manifest.json`);
if (!hasCorpus) console.warn(`No corpus in ${folder}: skipping the intake tests that read it.`);

export const corpus = hasCorpus ? JSON.parse(readFileSync(`${folder}/manifest.json`, 'utf8')) : [];

export function corpusBytes(name) {
  return readFileSync(`${folder}/${name}`);
}
