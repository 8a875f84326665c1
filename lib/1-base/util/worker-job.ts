import { type ErrorCode, StemmaError, toStemmaError } from './errors';

type Reply<T> = { fraction: number } | { result: T } | { code: ErrorCode; message: string };

export type JobOptions = { signal?: AbortSignal; onProgress?(fraction: number): void };

/** Finer steps would only make the page render more often. */
const PROGRESS_STEP = 0.01;

/** Gives a new worker its one job, and ends it afterwards whatever happens. */
export function runJob<T>(
  worker: Worker,
  request: unknown,
  { signal, onProgress }: JobOptions = {},
): Promise<T> {
  let onAbort: () => void;
  return new Promise<T>((resolve, reject) => {
    onAbort = () => reject(signal?.reason);
    signal?.throwIfAborted();
    signal?.addEventListener('abort', onAbort);
    worker.onerror = ({ message: cause }) =>
      reject(
        new StemmaError(
          'unreachable',
          'Part of Stemma could not be loaded. Check your connection and try again.',
          { cause },
        ),
      );
    worker.onmessage = ({ data }: MessageEvent<Reply<T>>) => {
      if ('fraction' in data) onProgress?.(data.fraction);
      else if ('result' in data) resolve(data.result);
      else reject(new StemmaError(data.code, data.message));
    };
    worker.postMessage(request);
  }).finally(() => {
    signal?.removeEventListener('abort', onAbort);
    worker.terminate();
  });
}

/** The worker's side of `runJob`. `transfers` names the buffers of a result that can move without a copy. */
export function serveJob<Request, T>(
  work: (request: Request, onProgress: (fraction: number) => void) => Promise<T>,
  transfers: (result: T) => Transferable[] = () => [],
): void {
  const reply = (message: Reply<T>, transfer: Transferable[] = []): void =>
    self.postMessage(message, { transfer });
  self.onmessage = async ({ data }: MessageEvent<Request>): Promise<void> => {
    let reported = 0;
    try {
      const result = await work(data, (fraction) => {
        if (fraction < reported + PROGRESS_STEP) return;
        reported = fraction;
        reply({ fraction });
      });
      reply({ result }, transfers(result));
    } catch (error) {
      const { code, message } = toStemmaError(error);
      reply({ code, message });
    }
  };
}
