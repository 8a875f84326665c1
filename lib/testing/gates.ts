import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { noise } from '../1-base/media/testing/signals';
import { Keyring } from '../3-domain/gate/keyring';
import { only } from '../3-domain/track/gate-rule';
import { wavFile } from './audio';

export const FOLLOWERS = only({ type: 'follows' });
export const COLLECTORS = only({ type: 'collected' });

/** A user's keys, with none fetched yet. */
export const keyringOf = (user) => new Keyring(user, { origin: 'http://localhost' });

/** Noise, so that its bytes occur nowhere else. */
export const noiseFile = (seconds) =>
  wavFile({ samples: noise(seconds * 48000, 0.3, Math.floor(Math.random() * 1e9)) });

/** Runs of bytes from all through a secret, as they would look raw, in hex and in base64. */
export function tracesOf(secret) {
  const bytes = Buffer.from(secret);
  const runs = Array.from({ length: 24 }, (_, index) =>
    bytes.subarray(Math.floor(((bytes.length - 32) * (index + 1)) / 25)).subarray(0, 32),
  );
  return runs
    .filter((run) => new Set(run).size > 12)
    .flatMap((run) => [
      run,
      run.toString('hex'),
      ...[0, 1, 2].map((shift) => run.subarray(shift, shift + 30).toString('base64')),
    ]);
}

/** The names of the `[name, bytes]` pairs that hold any trace. */
export const leaksIn = (places, traces) =>
  places.filter(([, bytes]) => traces.some((trace) => bytes.includes(trace))).map(([name]) => name);

/** Every file under a folder, as `[path, bytes]`. */
export async function filesIn(folder) {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  // A running database removes files of its own.
  return Promise.all(paths.map(async (path) => [path, await readFile(path).catch(() => Buffer.alloc(0))]));
}
