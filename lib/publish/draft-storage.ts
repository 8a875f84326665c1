import { createStore, delMany, get, keys, set } from 'idb-keyval';
import { deviceKeyValue } from '../key-value';
import type { Draft } from './draft';

export const DRAFT_KEY = 'stemma.draft';

/**
 * Text goes to localStorage, whose writes are synchronous and so survive a tab closed mid-word.
 * Each file goes to IndexedDB once, and the text refers to it as `{ "$blob": key }`.
 */
const files = (): ReturnType<typeof createStore> => {
  opened ??= createStore('stemma-draft', 'files');
  return opened;
};
let opened: ReturnType<typeof createStore> | undefined;
const keyOfBlob = new WeakMap<Blob, string>();
let writes: Promise<unknown> = Promise.resolve();

const storedText = (): string => deviceKeyValue().getItem(DRAFT_KEY) ?? '';

async function dropUnusedFiles(): Promise<void> {
  const stored = await keys<string>(files());
  const text = storedText();
  await delMany(
    stored.filter((key) => !text.includes(key)),
    files(),
  );
}

/** The text is saved before this returns. The promise covers the files, and rejects if the browser has no room. */
export async function saveDraft(draft: Draft): Promise<void> {
  const added: [string, Blob][] = [];
  const text = JSON.stringify(draft, (_, value) => {
    if (!(value instanceof Blob)) return value;
    const key = keyOfBlob.get(value) ?? crypto.randomUUID();
    if (!keyOfBlob.has(value)) added.push([key, value]);
    keyOfBlob.set(value, key);
    return { $blob: key };
  });
  const blobsIn = (json: string): string => json.match(/"\$blob":"[^"]+"/g)?.join() ?? '';
  const filesChanged = blobsIn(text) !== blobsIn(storedText());
  deviceKeyValue().setItem(DRAFT_KEY, text);
  if (filesChanged) {
    const write = async (): Promise<void> => {
      await dropUnusedFiles();
      await Promise.all(added.map(([key, blob]) => set(key, blob, files())));
    };
    writes = writes.then(write, write);
  }
  await writes;
}

/** Null when there is none. A file that was never fully stored comes back missing. */
export async function loadDraft(): Promise<Draft | null> {
  const text = storedText();
  const blobKeys = [...text.matchAll(/\{"\$blob":"([^"]+)"\}/g)].map(([, key]) => key as string);
  const blobs = new Map<string, Blob | undefined>();
  for (const key of blobKeys) {
    const blob = await get<Blob>(key, files()).catch(() => undefined);
    if (blob) keyOfBlob.set(blob, key);
    blobs.set(key, blob);
  }
  try {
    const draft: Draft = JSON.parse(text, (_, value) => (value?.$blob ? blobs.get(value.$blob) : value));
    return draft.version === 1 && Array.isArray(draft.tracks) ? draft : null;
  } catch {
    return null;
  }
}
