import { StemmaError } from './errors';

const running = new Set<string>();

/** Runs `work` unless work of the same name is under way here or, in a browser, in another tab. */
export async function withLock<T>(name: string, work: () => Promise<T>): Promise<T> {
  const busy = (): StemmaError =>
    new StemmaError('busy', 'This is already under way, here or in another tab. Wait for it to finish.');
  if (running.has(name)) throw busy();
  running.add(name);
  try {
    // Web Locks are missing in Node 20 and on plain-HTTP origins.
    const locks: LockManager | undefined = globalThis.navigator?.locks;
    if (!locks) return await work();
    return await locks.request(`stemma.${name}`, { ifAvailable: true }, (lock) =>
      lock ? work() : Promise.reject(busy()),
    );
  } finally {
    running.delete(name);
  }
}
