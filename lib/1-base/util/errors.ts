export type ErrorCode =
  | 'bad-input'
  | 'not-audio'
  | 'empty-file'
  | 'damaged-file'
  | 'protected-file'
  | 'unsupported-codec'
  | 'too-large'
  | 'too-long'
  | 'bad-image'
  | 'bad-setting'
  | 'username-taken'
  | 'refused'
  | 'wrong-chain'
  | 'no-gas'
  | 'insufficient-funds'
  | 'signed-out'
  | 'upload-failed'
  | 'download-failed'
  | 'reverted'
  | 'rejected-by-lens'
  | 'still-pending'
  | 'not-allowed'
  | 'could-not-check'
  | 'bad-grant'
  | 'busy'
  | 'unreachable'
  | 'catalogue-down'
  | 'unexpected';

/** A failure whose message is a sentence a screen can show: what happened, then what to do. */
export class StemmaError extends Error {
  override name = 'StemmaError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Whether an error is a `StemmaError` with one of these codes. */
export function hasCode(error: unknown, ...codes: ErrorCode[]): error is StemmaError {
  return error instanceof StemmaError && codes.includes(error.code);
}

/** An error followed by its causes, outermost first. */
export function causeChain(error: unknown): object[] {
  const chain: object[] = [];
  let link = error;
  while (typeof link === 'object' && link !== null && !chain.includes(link)) {
    chain.push(link);
    link = 'cause' in link ? link.cause : undefined;
  }
  return chain;
}

/** For operators: the innermost cause. The outer ones may quote a statement and its values, or a URL. */
export const reasonOf = (error: unknown): string => {
  const root = causeChain(error).at(-1) as { message?: string; code?: string } | undefined;
  return (root?.message || root?.code || String(error)).split('\n')[0]?.slice(0, 300) ?? '';
};

/** Any error as one that a screen can show. */
export function toStemmaError(error: unknown): StemmaError {
  if (error instanceof StemmaError) return error;
  const detail = (error instanceof Error ? error.message : String(error)).split('\n')[0]?.slice(0, 200);
  return new StemmaError('unexpected', `Something went wrong (${detail}). Try again.`, { cause: error });
}

/** What a parser of typed text returns: the value meant, or why it cannot tell. */
export type Parsed<T> = { ok: true; value: T } | { ok: false; message: string };
