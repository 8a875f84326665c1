import { StemmaError } from '../../1-base/util/errors';

/** The bytes from `from` up to but not including `to`. */
export type ReadRange = (from: number, to: number, signal?: AbortSignal) => Promise<Uint8Array<ArrayBuffer>>;

/** How much of a stream the player reads before it sounds. */
export const START_BYTES = 64 * 1024;

/** How long a gateway may take to answer while another is left to try. */
const MOVE_ON_MS = 8_000;

/** Reads byte ranges from the first of `mirrors` that responds, and keeps to it until it fails. */
export function rangesOf(mirrors: string | string[]): ReadRange {
  const urls = [mirrors].flat();
  let best = 0;
  // Storage that ignores ranges sends the whole file, which then serves every later read.
  let whole: Blob | undefined;

  async function ask(
    url: string,
    range: string,
    hasNext: boolean,
    signal?: AbortSignal,
  ): Promise<Blob | Uint8Array<ArrayBuffer>> {
    const late = new AbortController();
    const timer = hasNext ? setTimeout(() => late.abort(), MOVE_ON_MS) : undefined;
    const response = await fetch(url, {
      headers: { range },
      signal: hasNext ? AbortSignal.any([late.signal, signal ?? late.signal]) : signal,
    }).finally(() => clearTimeout(timer));
    if (response.status === 206) return new Uint8Array(await response.arrayBuffer());
    if (response.ok) return response.blob();
    throw new StemmaError('download-failed', `Storage answered ${response.status} for this file.`);
  }

  return async (from, to, signal) => {
    for (let index = best, left = urls.length - 1; !whole; index = (index + 1) % urls.length, left--) {
      try {
        const answer = await ask(urls[index] ?? '', `bytes=${from}-${to - 1}`, left > 0, signal);
        best = index;
        if (!(answer instanceof Blob)) return answer;
        whole = answer;
      } catch (error) {
        if (left <= 0 || signal?.aborted) throw error;
      }
    }
    return new Uint8Array(await whole.slice(from, to).arrayBuffer());
  };
}

/** Keeps a file's start once it has been read, so that it can be fetched ahead of a press of play. */
export function keepingStart(read: ReadRange): ReadRange {
  let start: Uint8Array<ArrayBuffer> | undefined;
  return async (from, to, signal) => {
    if (to > START_BYTES) return read(from, to, signal);
    start ??= await read(0, START_BYTES, signal);
    return start.slice(from, to);
  };
}
