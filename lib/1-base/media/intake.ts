import { StemmaError } from '../util/errors';
import { toolsUnavailable } from './errors';
import { checkSize } from './limits';
import { titleFromFileName } from './tags/clean';
import type { FileTags, PreparedAudio } from './types';
import type { PrepareReply, PrepareRequest } from './workers/messages';
import { TaskQueue } from './workers/queue';

export type PrepareOptions = { signal?: AbortSignal; onProgress?: (fraction: number) => void };

/** One decoder cannot feed more than this. */
const MAX_ENCODERS = 4;
/** A file this small is at most a few segments, so more encoders would only cost their start-up. */
const SMALL_FILE_BYTES = 512 * 1024;
const TAGS_TIMEOUT_MS = 30_000;

// One file already fills the cores. The second place keeps a long mix from holding up a whole batch.
const preparing = new TaskQueue(2);
const reading = new TaskQueue(1);
let tagWorker: Worker | undefined;

function stopTagWorker(): void {
  tagWorker?.terminate();
  tagWorker = undefined;
}

function askTagWorker(file: File): Promise<FileTags> {
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<FileTags>((resolve, reject) => {
    tagWorker ??= new Worker(new URL('./workers/tags.worker.ts', import.meta.url), { type: 'module' });
    tagWorker.onmessage = ({ data }: MessageEvent<FileTags>) => resolve(data);
    tagWorker.onerror = reject;
    timer = setTimeout(reject, TAGS_TIMEOUT_MS);
    tagWorker.postMessage(file);
  })
    .catch(() => {
      stopTagWorker();
      return { title: titleFromFileName(file.name) };
    })
    .finally(() => clearTimeout(timer));
}

/** The file's tags, cleaned. Never rejects: with no readable tags, the title is the file's name. */
export async function readTags(file: File): Promise<FileTags> {
  const tags = await reading.run(() => askTagWorker(file));
  if (reading.idle) stopTagWorker();
  return tags;
}

/** Every file gets workers of its own, so ending them frees everything and touches no other file. */
function prepareInWorkers(file: Blob, { signal, onProgress }: PrepareOptions): Promise<PreparedAudio> {
  const workers: Worker[] = [];
  let onAbort: () => void;
  return new Promise<PreparedAudio>((resolve, reject) => {
    onAbort = () => reject(signal?.reason);
    signal?.addEventListener('abort', onAbort);
    const watch = (worker: Worker): Worker => {
      workers.push(worker);
      worker.onerror = (event) => reject(toolsUnavailable(event.message));
      return worker;
    };

    const lead = watch(
      new Worker(new URL('./workers/prepare.worker.ts', import.meta.url), { type: 'module' }),
    );
    const count =
      file.size < SMALL_FILE_BYTES ? 1 : Math.min(MAX_ENCODERS, navigator.hardwareConcurrency || 2);
    const encoders = Array.from({ length: count }, () => {
      const { port1, port2 } = new MessageChannel();
      const encoder = new Worker(new URL('./workers/encode.worker.ts', import.meta.url), { type: 'module' });
      watch(encoder).postMessage(port1, [port1]);
      return port2;
    });
    lead.onmessage = ({ data }: MessageEvent<PrepareReply>) => {
      if (data.type === 'failed') return reject(new StemmaError(data.code, data.message));
      if (data.type === 'done') resolve(data.audio);
      onProgress?.(data.type === 'done' ? 1 : data.fraction);
    };
    lead.postMessage({ file, encoders } satisfies PrepareRequest, encoders);
  }).finally(() => {
    signal?.removeEventListener('abort', onAbort);
    for (const worker of workers) worker.terminate();
  });
}

/**
 * Makes the stream, waveform, loudness, suggestions and CIDs of a master, in workers.
 * Rejects with a StemmaError that says what is wrong with the file, or with the signal's reason.
 */
export async function prepareAudio(file: File, options: PrepareOptions = {}): Promise<PreparedAudio> {
  checkSize(file.size);
  return preparing.run(() => prepareInWorkers(file, options), options.signal);
}
