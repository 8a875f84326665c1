import { downloadZip } from 'client-zip';
import { safeFileName } from '../text/file-name';

/** A flat, uncompressed zip. Names are made safe, and unique even where case is ignored. */
export function zipFiles(files: { name: string; blob: Blob }[]): Promise<Blob> {
  const taken = new Set<string>();
  const entries = files.map(({ name, blob }) => {
    let copy = 1;
    while (taken.has(safeFileName(name, copy).toLowerCase())) copy++;
    const unique = safeFileName(name, copy);
    taken.add(unique.toLowerCase());
    return { name: unique, input: blob };
  });
  return downloadZip(entries).blob();
}
