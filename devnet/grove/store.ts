import { randomBytes } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { prepareSubfolder } from '../../lib/2-clients/system/data-folder';
import { readIfPresent, writeAtomically } from '../../lib/2-clients/system/files';
import type { Acl } from './acl';

export interface StoredRecord {
  acl: Acl;
  /** The name of the file that holds the bytes. A folder has none, unless it was given an index. */
  blob?: string;
  contentType?: string;
  /** A folder's files, which are deleted with it. */
  children?: string[];
}

export const newStorageKey = (): string => randomBytes(32).toString('hex');
const isStorageKey = (text: string): boolean => /^[0-9a-f]{64}$/.test(text);

/** Files on disk. Bytes are written first and the record that names them last, so each change is atomic. */
export class GroveStore {
  private constructor(readonly folder: string) {}

  static async open(folder: string): Promise<GroveStore> {
    return new GroveStore(await prepareSubfolder(folder));
  }

  async find(key: string): Promise<StoredRecord | undefined> {
    const text = isStorageKey(key) ? await readIfPresent(this.#recordPath(key)) : undefined;
    return text === undefined ? undefined : JSON.parse(text);
  }

  async put(
    key: string,
    record: Omit<StoredRecord, 'blob'>,
    content?: Uint8Array | AsyncIterable<Uint8Array>,
  ): Promise<void> {
    const previous = await this.find(key);
    const blob = content && `${newStorageKey()}.bin`;
    if (blob) await writeAtomically(join(this.folder, blob), content);
    try {
      await writeAtomically(this.#recordPath(key), JSON.stringify({ ...record, blob }));
    } catch (error) {
      if (blob) await rm(join(this.folder, blob), { force: true });
      throw error;
    }
    if (previous?.blob) await rm(join(this.folder, previous.blob), { force: true });
  }

  async delete(key: string): Promise<void> {
    const record = await this.find(key);
    for (const child of record?.children ?? []) await this.delete(child);
    await rm(this.#recordPath(key), { force: true });
    if (record?.blob) await rm(join(this.folder, record.blob), { force: true });
  }

  #recordPath(key: string): string {
    return join(this.folder, `${key}.json`);
  }
}
