// Reads what record.ts saved.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync, constants } from 'node:zlib';

const FOLDER = join(import.meta.dirname, 'released');

/** The commits that have a recording. */
export const RELEASES = readdirSync(FOLDER).filter((name) => /^[0-9a-f]{7}$/.test(name));

export function readRecorded(commit, name) {
  const bytes = readFileSync(join(FOLDER, commit, name));
  const params = { [constants.BROTLI_DECODER_PARAM_LARGE_WINDOW]: 1 };
  return name.endsWith('.br') ? brotliDecompressSync(bytes, { params }) : bytes;
}

export const readRecordedJson = (commit, name) => JSON.parse(readRecorded(commit, name).toString());
