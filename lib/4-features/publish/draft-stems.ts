import { v4 as uuid } from 'uuid';
import type { MasterInfo } from '../../1-base/media/types';
import { TaskQueue } from '../../1-base/media/workers/queue';
import { toStemmaError } from '../../1-base/util/errors';
import { runJob } from '../../1-base/util/worker-job';

/** A stem in a draft. A stem is being checked until it has `info` or `error`. */
export type DraftStem = { id: string; name: string; file?: Blob; info?: MasterInfo; error?: string };

const inspecting = new TaskQueue(2);

export const newStem = (file: File): DraftStem => ({
  id: uuid(),
  name: file.name.replace(/\.\w{2,4}$/, '').slice(0, 200),
  file,
});

export const isBeingChecked = ({ info, error }: DraftStem): boolean => !info && !error;

/** Inspects a stem's file in a worker, and gives its format or what is wrong with it. */
export function checkStem(file: Blob, signal: AbortSignal): Promise<Pick<DraftStem, 'info' | 'error'>> {
  const inspect = (): Promise<MasterInfo> =>
    runJob(
      new Worker(new URL('../../1-base/media/workers/inspect.worker.ts', import.meta.url), {
        type: 'module',
      }),
      file,
      { signal },
    );
  return inspecting.run(inspect, signal).then(
    (info) => ({ info }),
    (error) => ({ error: toStemmaError(error).message }),
  );
}
