import { v4 as uuid } from 'uuid';
import { sleep } from '../../1-base/util/sleep';
import type { ReadRange } from '../../2-clients/storage/range';

const WORKER_WAIT_MS = 4_000;
const WHOLE_FILE_STEP = 4 * 1024 ** 2;

async function isRelayReady(): Promise<boolean> {
  const workers: ServiceWorkerContainer | undefined = navigator.serviceWorker;
  if (!workers) return false;
  if (workers.controller) return true;
  const controlled = new Promise((resolve) =>
    workers.addEventListener('controllerchange', resolve, { once: true }),
  );
  const claim = async (): Promise<unknown> => {
    await workers.register('/stream-relay.js');
    // A page that was hard-reloaded has no controller until the worker claims it.
    (await workers.ready).active?.postMessage('claim');
    return controlled;
  };
  await Promise.race([claim().catch(() => {}), sleep(WORKER_WAIT_MS)]);
  return workers.controller !== null;
}

/** The service worker only relays: it asks this page for each range, so keys never leave the page. */
function relayedUrl(
  read: ReadRange,
  size: number,
  signal: AbortSignal,
  onError: (error: unknown) => void,
): string {
  const url = `/stream-relay/${uuid()}?size=${size}`;
  async function answer({ data, ports: [port] }: MessageEvent): Promise<void> {
    if (!data.url.endsWith(url)) return;
    try {
      port?.postMessage(await read(data.from, data.to, signal));
    } catch (error) {
      if (!signal.aborted) onError(error);
      port?.postMessage(null);
    }
  }
  navigator.serviceWorker.addEventListener('message', answer, { signal });
  navigator.serviceWorker.startMessages();
  return url;
}

async function wholeFileUrl(read: ReadRange, size: number, signal: AbortSignal): Promise<string> {
  const parts: Blob[] = [];
  for (let from = 0; from < size; from += WHOLE_FILE_STEP)
    parts.push(new Blob([await read(from, from + WHOLE_FILE_STEP, signal)]));
  signal.throwIfAborted();
  const url = URL.createObjectURL(new Blob(parts, { type: 'audio/mpeg' }));
  signal.addEventListener('abort', () => URL.revokeObjectURL(url));
  return url;
}

type Options = { mayRelay: boolean; signal: AbortSignal; onError(error: unknown): void };

/** An address at which an audio element finds the decrypted stream, for browsers without MP3 in Media Source. */
export async function decryptedUrl(
  read: ReadRange,
  size: number,
  { mayRelay, signal, onError }: Options,
): Promise<string> {
  return mayRelay && (await isRelayReady())
    ? relayedUrl(read, size, signal, onError)
    : wholeFileUrl(read, size, signal);
}
