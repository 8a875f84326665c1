/** A reason not to start that the person at the terminal can put right. Its message is all they need. */
export class StartError extends Error {
  override name = 'StartError';
}

export function errorCode(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // viem's full messages run to many lines.
  return 'shortMessage' in error ? String(error.shortMessage) : error.message;
}
