import { format, stripVTControlCharacters } from 'node:util';
import { causeChain, reasonOf } from '../../1-base/util/errors';
import { redactorFor } from './redact';

export type Level = 'info' | 'warn' | 'error';

const MAX_MESSAGE_LENGTH = 8_000;

/**
 * Writes a log entry, with secrets removed.
 * One JSON object to a line, so a stranger's text cannot forge an entry. It names no caller.
 */
export function log(level: Level, part: string, text: string): void {
  const message = redactorFor(process.env)(stripVTControlCharacters(text))
    .trim()
    .slice(0, MAX_MESSAGE_LENGTH);
  const line = JSON.stringify({ time: new Date().toISOString(), level, part, pid: process.pid, message });
  (level === 'info' ? process.stdout : process.stderr).write(`${line}\n`);
}

const logged = new WeakSet<object>();

/** What the caller was told, then the innermost cause. Those between may quote a statement's values or a URL. */
function describeFailure(error: unknown): string {
  const causes = causeChain(error);
  const { networkError, status }: { networkError?: unknown; status?: unknown } = Object.assign(
    {},
    ...causes.map((cause) => ({ ...cause })),
  );
  const [outer = ''] = (error instanceof Error ? error.message : String(error)).split('\n');
  const inner = reasonOf(networkError ?? error);
  return [outer, inner !== outer && `Cause: ${inner}`, typeof status === 'number' && `(status ${status})`]
    .filter(Boolean)
    .join(' ');
}

/** Logs a failure that its caller will not be shown whole. One that passes several handlers is logged once. */
export function logFailure(part: string, error: unknown): void {
  if (error instanceof Object) {
    if (logged.has(error)) return;
    logged.add(error);
  }
  log('warn', part, describeFailure(error));
}

/** For `catch`, where a page or a response can do without: logs the failure and gives null. */
export const logAndSkip =
  (part: string) =>
  (error: unknown): null => {
    logFailure(part, error);
    return null;
  };

/** Sends what Next and other packages print through `log` as well. */
export function captureConsole(): void {
  const levels = { log: 'info', info: 'info', warn: 'warn', error: 'error' } as const;
  for (const [method, level] of Object.entries(levels))
    console[method as keyof typeof levels] = (...parts) => log(level, 'app', format(...parts));
}
