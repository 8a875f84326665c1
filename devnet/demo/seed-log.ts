import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { KeyValue } from '../../lib/1-base/util/key-value';

/** What seeding has done so far, kept in the data folder so that an interrupted first start carries on. */
export type SeedLog = {
  read<T>(name: string): T | undefined;
  write(name: string, value: unknown): void;
  /** One artist's own storage, as a browser would give them. */
  partOf(owner: string): KeyValue;
  /** Does `work` unless it was done before, and returns what it gave then. */
  once<T>(name: string, work: () => T | Promise<T>): Promise<T>;
};

export function openSeedLog(dataDir: string): SeedLog {
  const file = join(dataDir, 'demo.json');
  const entries: Record<string, unknown> = existsSync(file)
    ? JSON.parse(readFileSync(file, 'utf8')).entries
    : {};
  const read = <T>(name: string): T | undefined => entries[name] as T | undefined;
  // Synchronous, because a transaction is noted before it is sent.
  function write(name: string, value: unknown): void {
    entries[name] = value;
    writeFileSync(`${file}.new`, JSON.stringify({ version: 1, entries }), { mode: 0o600, flush: true });
    renameSync(`${file}.new`, file);
  }
  return {
    read,
    write,
    partOf: (owner) => ({
      getItem: (name) => read<string>(`${owner}/${name}`) ?? null,
      setItem: (name, value) => write(`${owner}/${name}`, value),
      removeItem: (name) => write(`${owner}/${name}`, undefined),
    }),
    async once<T>(name: string, work: () => T | Promise<T>) {
      if (entries[name] === undefined) write(name, (await work()) ?? null);
      return entries[name] as T;
    },
  };
}
