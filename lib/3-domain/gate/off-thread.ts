import { runJob } from '../../1-base/util/worker-job';
import type { Tasks } from './tasks';

/** Runs a task in a worker of its own, or in Node on the calling thread. */
export async function offThread<Name extends keyof Tasks>(
  name: Name,
  ...args: Parameters<Tasks[Name]>
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  type Result = Awaited<ReturnType<Tasks[Name]>>;
  if (typeof window !== 'undefined')
    return runJob<Result>(new Worker(new URL('./tasks.worker.ts', import.meta.url), { type: 'module' }), {
      name,
      args,
    });
  // For scripts only. The app's server never gets here, and cannot bundle the decoders.
  const { runTask } = await import(/* turbopackIgnore: true */ './tasks');
  return (await runTask(name, args)) as Result;
}
