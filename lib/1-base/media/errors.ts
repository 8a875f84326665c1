import { StemmaError } from '../util/errors';

const GOOD_FORMATS = 'WAV, AIFF, FLAC or MP3';

export function emptyFile(): StemmaError {
  return new StemmaError('empty-file', 'This file is empty: it has no sound in it. Export it again.');
}

export function notAudio(): StemmaError {
  return new StemmaError(
    'not-audio',
    'This file is not audio. Choose a WAV, AIFF, FLAC, MP3, M4A or Ogg file.',
  );
}

export function truncated(): StemmaError {
  return new StemmaError(
    'damaged-file',
    'This file is cut short: its end is missing. Wait for any export or download to finish, or export it again.',
  );
}

export function damaged(cause?: unknown): StemmaError {
  return new StemmaError('damaged-file', 'This file is damaged and cannot be decoded. Export it again.', {
    cause,
  });
}

export function protectedFile(): StemmaError {
  return new StemmaError(
    'protected-file',
    `This file is copy-protected (DRM). Use your own unprotected master, as ${GOOD_FORMATS}.`,
  );
}

/** The error for a format that has no decoder. `what` completes "Stemma cannot read …". */
export function unsupported(what: string): StemmaError {
  return new StemmaError('unsupported-codec', `Stemma cannot read ${what}. Export it as ${GOOD_FORMATS}.`);
}

/** The error for a codec that this browser cannot decode. */
export function browserLacks(codec: string): StemmaError {
  return new StemmaError(
    'unsupported-codec',
    `This browser cannot decode ${codec} audio. Try an up-to-date browser, or export it as ${GOOD_FORMATS}.`,
  );
}

export function unreadable(cause?: unknown): StemmaError {
  return new StemmaError(
    'bad-input',
    'This file can no longer be read. It may have been moved, changed or deleted. Choose it again.',
    { cause },
  );
}

export function toolsUnavailable(cause?: unknown): StemmaError {
  return new StemmaError(
    'unreachable',
    'The audio tools could not be loaded. Check your connection, then add the file again.',
    { cause },
  );
}

/** Awaits a lazy import, so that a dropped connection is not blamed on the file. */
export function loaded<T>(module: Promise<T>): Promise<T> {
  return module.catch((cause: unknown) => Promise.reject(toolsUnavailable(cause)));
}
