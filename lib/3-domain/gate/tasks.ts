import { decryptFile, encryptFile } from './files';
import type { makePreview } from './preview';

/** The slow work of a gate, by name, so that a worker can be asked for it. */
const TASKS = {
  encryptFile,
  decryptFile,
  makePreview: (async (...args) =>
    (await import('./preview')).makePreview(...args)) satisfies typeof makePreview,
};

/** The jobs that `offThread` can run in a worker. */
export type Tasks = typeof TASKS;

export const runTask = (name: keyof Tasks, args: unknown[]): Promise<unknown> =>
  (TASKS[name] as (...args: unknown[]) => Promise<unknown>)(...args);
