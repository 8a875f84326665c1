import type { Stereo } from '../../1-base/media/dsp/downmix';
import { TaskQueue } from '../../1-base/media/workers/queue';
import { type JobOptions, runJob } from '../../1-base/util/worker-job';
import type { RenderRequest } from './render';

/** A decoded sound, with the peaks from which its waveform is drawn. */
export type Decoded = { sound: Stereo; peaks: Float32Array };

/** Decoding briefly needs twice a sound's memory, so a dozen stems must not start at once. */
const decoding = new TaskQueue(2);

export function decodeInWorker(file: Blob, signal: AbortSignal): Promise<Decoded> {
  return decoding.run(
    () =>
      runJob(new Worker(new URL('./decode.worker.ts', import.meta.url), { type: 'module' }), file, {
        signal,
      }),
    signal,
  );
}

export function renderInWorker(request: RenderRequest, options: JobOptions): Promise<Blob> {
  return runJob(
    new Worker(new URL('./render.worker.ts', import.meta.url), { type: 'module' }),
    request,
    options,
  );
}
