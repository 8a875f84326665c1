import { type JobOptions, runJob } from '../../1-base/util/worker-job';

/** The CID of any file, worked out in a worker. The bytes never leave the device. */
export function hashFile(file: Blob, options?: JobOptions): Promise<string> {
  return runJob(new Worker(new URL('./hash.worker.ts', import.meta.url), { type: 'module' }), file, options);
}
