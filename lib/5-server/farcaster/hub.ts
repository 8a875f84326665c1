import { LRUCache } from 'lru-cache';
import type { z } from 'zod';
import { StemmaError } from '../../1-base/util/errors';
import { readText } from '../http/limits';

const MAX_BYTES = 1_000_000;
const WAIT_MS = 2_500;

/** Keeps a popular track from costing the hub a request for each visitor. Failures are not kept. */
const replies = new LRUCache<string, string>({
  ttl: 30_000,
  maxSize: 8 * MAX_BYTES,
  sizeCalculation: (text, url) => text.length + url.length,
  ignoreFetchAbort: true,
  async fetchMethod(url) {
    const response = await fetch(url, {
      redirect: 'error',
      cache: 'no-store',
      signal: AbortSignal.timeout(WAIT_MS),
    });
    const text = await readText(response, MAX_BYTES);
    if (!response.ok) throw new Error(`It answered ${response.status}.`);
    if (text === undefined) throw new Error('Its answer was too large.');
    return text;
  },
});

/** One call of a hub's HTTP API. */
export async function fetchFromHub<Reply>(
  hubUrl: string,
  method: string,
  query: Record<string, string>,
  schema: z.ZodType<Reply, z.ZodTypeDef, unknown>,
): Promise<Reply> {
  try {
    return schema.parse(
      JSON.parse(await replies.forceFetch(`${hubUrl}/v1/${method}?${new URLSearchParams(query)}`)),
    );
  } catch (cause) {
    throw new StemmaError('unreachable', `The Farcaster hub did not answer ${method} properly.`, { cause });
  }
}
