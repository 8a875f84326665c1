import { LRUCache } from 'lru-cache';

const MAX_BYTES = 48_000_000;
const CACHE_SECONDS = 3600;
/** Storage may have been down for only a moment. */
const STAND_IN_SECONDS = 60;

/** A rendered image. `isStandIn` when a picture that should be in it could not be had. */
export type Painted = { bytes: Buffer; isStandIn: boolean };

/** An image to render, and its cache key. `key` holds everything that the picture shows, so an edit makes a new one. */
export type ImageJob = { key: string; paint(): Promise<Painted> };

/** How long an image may be cached: briefly if a picture in it is missing. */
export const cacheSecondsOf = ({ isStandIn }: Painted): number =>
  isStandIn ? STAND_IN_SECONDS : CACHE_SECONDS;

const kept = new LRUCache<string, Painted>({
  maxSize: MAX_BYTES,
  sizeCalculation: ({ bytes }, key) => bytes.length + key.length,
});
const painting = new Map<string, Promise<Painted>>();

/**
 * Gets an image from the cache, or renders it.
 * Paints once however many ask at the same time. Null when that would be needed and `mayPaint` says no.
 */
export async function cachedOrPainted(
  { key, paint }: ImageJob,
  mayPaint: () => Promise<boolean>,
): Promise<Painted | null> {
  const known = kept.get(key) ?? painting.get(key);
  if (known) return known;
  if (!(await mayPaint())) return null;
  const work = painting.get(key) ?? paint().finally(() => painting.delete(key));
  painting.set(key, work);
  const painted = await work;
  kept.set(key, painted, { ttl: cacheSecondsOf(painted) * 1000 });
  return painted;
}
