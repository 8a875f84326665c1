import { StemmaError } from '../errors';
import { toolsUnavailable } from '../media/problems';
import type { Tasks } from './tasks';

/** Runs a task in a worker of its own, or in Node on the calling thread. */
export async function offThread<Name extends keyof Tasks>(
  name: Name,
  ...args: Parameters<Tasks[Name]>
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  type Result = Awaited<ReturnType<Tasks[Name]>>;
  if (typeof window === 'undefined') return (await (await import('./tasks')).runTask(name, args)) as Result;
  const worker = new Worker(new URL('./tasks.worker.ts', import.meta.url), { type: 'module' });
  try {
    return await new Promise<Result>((resolve, reject) => {
      worker.onerror = (event) => reject(toolsUnavailable(event.message));
      worker.onmessage = ({ data }) =>
        'result' in data ? resolve(data.result) : reject(new StemmaError(data.code, data.message));
      worker.postMessage({ name, args });
    });
  } finally {
    worker.terminate();
  }
}
