// The embedded catalogue's process. Arguments: its folder and its port.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDiskFull } from '../../lib/2-clients/system/disk';
import { messageOf } from '../../lib/2-clients/system/errors';
import { tryLock } from '../../lib/2-clients/system/lock';
import { panicMessage } from '../../lib/2-clients/system/pglite';
import { serveEmbedded } from './serve';

const RETRY_MS = 250;
const [folder = '', port] = process.argv.slice(2);
const database = join(folder, 'postgres');

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

/** Returns what it must wait for, if it cannot serve yet. */
async function tryToServe(): Promise<string | undefined> {
  // The folder's own lock is the parent's. When that is killed, its database takes a moment longer to close.
  const lock = await tryLock(`${database}.lock`);
  if ('holder' in lock) return `Waiting for process ${lock.holder} to close ${database}.`;
  try {
    const server = await serveEmbedded(database, Number(port), () => fail(panicMessage(database)));
    process.once(
      'SIGTERM',
      () => void server.stop().finally(() => lock.release().finally(() => process.exit(0))),
    );
    return undefined;
  } catch (error) {
    await lock.release();
    throw error;
  }
}

// A full disk is waited out here, since a process that keeps ending is not started again.
for (let told: string | undefined; ; await sleep(RETRY_MS)) {
  const obstacle = await tryToServe().catch((error) =>
    isDiskFull(error) ? 'The disk is full. The catalogue opens once there is room.' : fail(messageOf(error)),
  );
  if (!obstacle) break;
  if (obstacle !== told) console.error(obstacle);
  told = obstacle;
}
