import { createStore, delMany, get, keys, set } from 'idb-keyval';
import { v4 as uuid } from 'uuid';
import { deviceKeyValue } from '../../1-base/util/key-value';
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

/** Files that the browser refused. They are tried again when the draft's files change, and not with every keystroke. */
let refused = new WeakSet<Blob>();

/** Makes the store hold what the text names and nothing else. Throws if any of `blobs` is missing afterwards. */
async function storeFiles(blobs: Map<string, Blob>, filesChanged: boolean): Promise<void> {
  const stored = await keys<string>(files());
  const text = storedText();
  if (filesChanged) {
    refused = new WeakSet();
    await delMany(
      stored.filter((key) => !text.includes(key)),
      files(),
    );
  }
  const missing = [...blobs].filter(([key]) => !stored.includes(key) && text.includes(key));
  for (const [key, blob] of missing) {
    if (!refused.has(blob)) await set(key, blob, files()).catch(() => refused.add(blob));
  }
  if (missing.some(([, blob]) => refused.has(blob)))
    throw new Error('The browser refused to store a file of the draft.');
}

/**
 * Saves the draft and its files on this device.
 * The text is saved before this returns. The promise rejects unless the browser now keeps all of the draft.
 */
export async function saveDraft(draft: Draft): Promise<void> {
  const blobs = new Map<string, Blob>();
  const text = JSON.stringify(draft, (_, value) => {
    if (!(value instanceof Blob)) return value;
    const key = keyOfBlob.get(value) ?? uuid();
    keyOfBlob.set(value, key);
    blobs.set(key, value);
    return { $blob: key };
  });
  const blobsIn = (json: string): string => json.match(/"\$blob":"[^"]+"/g)?.join() ?? '';
  const filesChanged = blobsIn(text) !== blobsIn(storedText());
  // Not `deviceKeyValue`, whose fallback to memory would pass for a save.
  window.localStorage.setItem(DRAFT_KEY, text);
  const write = (): Promise<void> => storeFiles(blobs, filesChanged);
  writes = writes.then(write, write);
  await writes;
}

/** Reads the saved draft. Null when there is none. A file that was never fully stored comes back missing. */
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
