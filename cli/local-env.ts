import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { type Env, setting } from '../lib/1-base/settings/read';
import { StartError } from '../lib/2-clients/system/errors';
import { readIfPresent, writeAtomically } from '../lib/2-clients/system/files';
import { dataDirOf } from './settings';

const fileIn = (dataDir: string): string => join(dataDir, 'network.env');

/** Settings as an env file that a shell, Docker Compose and `node --env-file` all read alike. */
export const formatEnv = (env: Env): string =>
  Object.entries(env)
    .map(([name, value = '']) => `${name}=${/^[\w:/.,@-]*$/.test(value) ? value : `'${value}'`}\n`)
    .join('');

/** Leaves a running local network's settings where other commands find them. */
export async function publishLocalEnv(dataDir: string, env: Env): Promise<{ stop(): Promise<void> }> {
  await writeAtomically(fileIn(dataDir), formatEnv(env));
  return { stop: () => rm(fileIn(dataDir), { force: true }) };
}

/** `env`, with the running local network's settings added if that is the network it names. */
export async function localEnv(env: Env): Promise<Env> {
  if (setting('STEMMA_NETWORK', env) !== 'local') return env;
  const text = await readIfPresent(fileIn(dataDirOf(env)));
  if (text !== undefined) return { ...env, ...parseEnv(text) };
  throw new StartError(
    `No local network is running from ${dataDirOf(env)}. Start one with "stemma start" or "stemma devnet", or set STEMMA_DATA or STEMMA_NETWORK.`,
  );
}
