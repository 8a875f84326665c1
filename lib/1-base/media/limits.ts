import { StemmaError } from '../util/errors';

export const MAX_MASTER_BYTES = 2 * 1024 ** 3;
const MAX_DURATION_SECONDS = 2 * 60 * 60;

/** Lossy encoders pad a little, which must not push a mix of exactly two hours over the limit. */
const PADDING_SECONDS = 0.25;

/** Throws if a master is larger than the limit. */
export function checkSize(bytes: number): void {
  if (bytes <= MAX_MASTER_BYTES) return;
  throw new StemmaError(
    'too-large',
    'This file is larger than the limit of 2 GiB. Export it as FLAC or at a lower sample rate, or split it.',
  );
}

/** Throws if a recording is longer than the limit. */
export function checkDuration(seconds: number): void {
  if (seconds <= MAX_DURATION_SECONDS + PADDING_SECONDS) return;
  throw new StemmaError(
    'too-long',
    'This recording is longer than the limit of 2 hours. Split it into parts and publish those.',
  );
}
