import { randomInt } from 'node:crypto';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const isFree = (port) =>
  new Promise((resolve) => {
    const server = createServer().on('error', () => resolve(false));
    server.listen(port, '127.0.0.1', () => server.close(() => resolve(true)));
  });

const areTenFree = async (first) =>
  (await Promise.all(Array.from({ length: 10 }, (_, offset) => isFree(first + offset)))).every(Boolean);

/** The first of ten free ports: from COMPAT_PORT, or else from below those that the other suites pick. */
export async function freePorts() {
  let first = Number(process.env.COMPAT_PORT ?? randomInt(1100, 1500) * 10);
  while (!(await areTenFree(first))) first += 10;
  return first;
}

/** Another checkout's run of these tests may hold the same ten ports for a few minutes. */
export async function waitForPorts(first) {
  const deadline = Date.now() + 300_000;
  while (!(await areTenFree(first))) {
    if (Date.now() > deadline) throw new Error(`Ports ${first} to ${first + 9} must be free.`);
    await sleep(1000);
  }
}
