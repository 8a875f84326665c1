import { createStore, delMany, get, keys, set, type UseStore } from 'idb-keyval';
import { StemmaError } from '../../1-base/util/errors';

let opened: UseStore | undefined;
function store(): UseStore {
  opened ??= createStore('stemma-desk', 'files');
  return opened;
}

/** Stores one of the remixer's own files in IndexedDB. Never a published sound, which may have been decrypted. */
export const keepFile = async (draftId: string, id: string, file: Blob): Promise<void> =>
  set([draftId, id], file, store());

/** Reads a file that `keepFile` stored. Throws if the browser has dropped it. */
export async function keptFile(draftId: string, id: string): Promise<Blob> {
  const file = await get<Blob>([draftId, id], store());
  if (file) return file;
  throw new StemmaError('bad-input', 'This browser did not keep the file. Remove the lane and add it again.');
}

/** Deletes a draft's stored files that are no longer used. */
export async function dropFilesExcept(draftId: string, used: string[]): Promise<void> {
  const stored = await keys<[string, string]>(store());
  await delMany(
    stored.filter(([draft, id]) => draft === draftId && !used.includes(id)),
    store(),
  );
}
