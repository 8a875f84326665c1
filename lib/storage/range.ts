import { StemmaError } from '../errors';

/** The bytes from `from` up to but not including `to`. */
export type ReadRange = (from: number, to: number, signal?: AbortSignal) => Promise<Uint8Array<ArrayBuffer>>;

/** How much of a stream the player reads before it sounds. */
export const START_BYTES = 64 * 1024;

export function rangesOf(url: string): ReadRange {
  // Storage that ignores ranges sends the whole file, which then serves every later read.
  let whole: Blob | undefined;
  return async (from, to, signal) => {
    if (!whole) {
      const response = await fetch(url, { headers: { range: `bytes=${from}-${to - 1}` }, signal });
      if (response.status === 206) return new Uint8Array(await response.arrayBuffer());
      if (!response.ok)
        throw new StemmaError('download-failed', `Storage answered ${response.status} for this file.`);
      whole = await response.blob();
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
