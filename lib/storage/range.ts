import { StemmaError } from '../errors';

/** The bytes from `from` up to but not including `to`. */
export type ReadRange = (from: number, to: number, signal?: AbortSignal) => Promise<Uint8Array<ArrayBuffer>>;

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
