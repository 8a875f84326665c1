import { type ErrorCode, toStemmaError } from '../../1-base/util/errors';
import { logFailure } from './log';

const STATUS: Partial<Record<ErrorCode, number>> = {
  'bad-input': 400,
  unreachable: 502,
  'download-failed': 502,
  'catalogue-down': 503,
};

export const errorResponse = (status: number, message: string): Response =>
  Response.json({ error: message }, { status, headers: status === 429 ? { 'retry-after': '60' } : {} });

export const TOO_MANY = 'Too many requests. Try again in a minute.';

export const tooManyRequests = (): Response => errorResponse(429, TOO_MANY);

/** Runs a route handler's work and turns its failure into a JSON response. */
export async function withErrorResponse(work: () => Promise<Response>): Promise<Response> {
  try {
    return await work();
  } catch (cause) {
    const error = toStemmaError(cause);
    if (!STATUS[error.code]) console.error(cause);
    // The catalogue's own client logs its outages.
    if (STATUS[error.code] === 502) logFailure('route', error);
    return errorResponse(STATUS[error.code] ?? 500, error.message);
  }
}

/** A Content-Disposition value in which a user's text can only ever be a file name. */
export function attachment(name: string, extension: string): string {
  const base = name.replace(/[\p{C}\\/:*?"<>|]+/gu, ' ').replace(/^[\s.]+/, '');
  const file = `${[...base].slice(0, 120).join('').trim() || 'track'}.${extension}`;
  const encoded = encodeURIComponent(file).replace(
    /['()]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename="${file.replace(/[^ -~]|%/g, '_')}"; filename*=UTF-8''${encoded}`;
}
