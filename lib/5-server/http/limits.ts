import { LRUCache } from 'lru-cache';
import { processState } from './process-state';

const MAX_CALLERS = 50_000;
/** A process takes this share of a limit at a time, so most requests need no database. */
const SHARE = 1 / 50;

type Allowance = { left: number; used: number; isSpent: boolean; refill?: Promise<void> };

/**
 * Allows `max` requests a minute for each key. The function that it returns says whether one more is allowed.
 * Processes that share a catalogue share the limit of the same `name`. Without one, each counts for itself.
 */
export function rateLimiter(name: string, max: number): (key: string) => Promise<boolean> {
  const allowances = new LRUCache<string, Allowance>({ max: MAX_CALLERS, ttl: 60_000 });
  const step = Math.ceil(max * SHARE);

  async function refill(key: string, allowance: Allowance): Promise<void> {
    const shared = await processState.countRequests?.(`${name} ${key}`, step).catch(() => undefined);
    const before = Math.max(allowance.used, shared ? shared.total - step : 0);
    allowance.left = Math.min(step, Math.max(0, max - before));
    allowance.isSpent = before + step >= max;
    if (shared) allowances.set(key, allowance, { ttl: Math.max(1, Math.ceil(shared.msLeft)) });
  }

  return async (key) => {
    const allowance = allowances.get(key) ?? { left: 0, used: 0, isSpent: false };
    if (!allowances.has(key)) allowances.set(key, allowance);
    while (allowance.left === 0 && !allowance.isSpent) {
      allowance.refill ??= refill(key, allowance).finally(() => {
        allowance.refill = undefined;
      });
      await allowance.refill;
    }
    if (allowance.left === 0) return false;
    allowance.left--;
    allowance.used++;
    return true;
  };
}

/** The caller's IP address. The last hop is the one that our own proxy, or Next itself, saw. */
export const callerOf = ({ headers }: Request): string =>
  headers.get('x-forwarded-for')?.split(',').at(-1)?.trim() ?? '';

/** Reads a body as text. Undefined once the body passes `max` bytes, whatever its headers claimed. */
export async function readText({ body }: Request | Response, max: number): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > max) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
