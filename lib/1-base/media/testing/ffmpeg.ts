import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** ffmpeg makes the fixtures that the corpus lacks, and is the reference for decoding and loudness. */
export const hasFfmpeg = spawnSync('ffmpeg', ['-version']).status === 0;
if (!hasFfmpeg) console.warn('ffmpeg is not on PATH: skipping the intake tests that use it.');

function withFile(bytes, use) {
  const folder = mkdtempSync(join(tmpdir(), 'stemma-media-'));
  try {
    writeFileSync(join(folder, 'input'), bytes);
    return use(join(folder, 'input'), folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** `recipe` is ffmpeg's output options followed by a file name, or by `-` to write through a pipe. */
export function convert(bytes, recipe) {
  return withFile(bytes, (input, cwd) => {
    const options = recipe.split(' ');
    const piped = execFileSync('ffmpeg', ['-v', 'error', '-i', input, ...options], {
      cwd,
      maxBuffer: 2 ** 30,
    });
    return options.at(-1) === '-' ? piped : readFileSync(join(cwd, options.at(-1)));
  });
}

export function referenceDecode(bytes, channels) {
  const data = new Float32Array(new Uint8Array(convert(bytes, '-f f32le -')).buffer);
  return Array.from({ length: channels }, (_, channel) =>
    new Float32Array(data.length / channels).map((_, i) => data[i * channels + channel]),
  );
}

export function referenceLoudness(bytes) {
  return withFile(bytes, (input) => {
    const { stderr } = spawnSync('ffmpeg', [
      '-i',
      input,
      '-af',
      'ebur128=framelog=verbose',
      '-f',
      'null',
      '-',
    ]);
    return Number(/I:\s+(\S+) LUFS\s+Threshold/.exec(stderr.toString())[1]);
  });
}

export async function bytesOf(blob) {
  return Buffer.from(await blob.arrayBuffer());
}
