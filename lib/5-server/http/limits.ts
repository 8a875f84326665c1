import { RateLimiterMemory } from 'rate-limiter-flexible';

/** Counts requests by key, in this process. The function it returns says whether one more is allowed. */
export function rateLimiter(max: number): (key: string) => Promise<boolean> {
  const limiter = new RateLimiterMemory({ points: max, duration: 60 });
  return (key) =>
    limiter.consume(key).then(
      () => true,
      () => false,
    );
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
