import { parseEnv } from 'node:util';
import type { Env } from '../../lib/1-base/settings/read';
import { readIfPresent, writeAtomically } from '../../lib/2-clients/system/files';
import { formatEnv } from '../local-env';

export interface SettingsFile {
  values: Env;
  /** Writes these at once, and leaves every other line as it is. */
  save(settings: Env): Promise<void>;
}

/** A file of settings that only its owner can read. It need not exist yet. */
export async function openSettingsFile(path: string): Promise<SettingsFile> {
  let text = (await readIfPresent(path)) ?? '';
  const values: Env = { ...parseEnv(text) };
  return {
    values,
    async save(settings) {
      const changed = Object.entries(settings).filter(([name, value]) => value !== values[name]);
      if (changed.length === 0) return;
      const isChanged = (line: string): boolean =>
        changed.some(([name]) => new RegExp(`^\\s*(export\\s+)?${name}\\s*=`).test(line));
      const kept = text.split('\n').filter((line) => !isChanged(line));
      text = kept.join('\n').replace(/[^\n]$/, '$&\n') + formatEnv(Object.fromEntries(changed));
      await writeAtomically(path, text);
      Object.assign(values, settings);
    },
  };
}
