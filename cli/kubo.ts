import { join } from 'node:path';
import { isExecutable, onPath } from './chromium';
import { ROOT } from './project';

/** Where `npm test` installs Kubo. */
export const KUBO_PREFIX = join(ROOT, 'node_modules', '.cache', 'kubo');

/** Kubo's `ipfs` program, if there is one. */
export const findKubo = (): string | undefined =>
  onPath('ipfs') ?? [join(KUBO_PREFIX, 'bin', 'ipfs')].find(isExecutable);
