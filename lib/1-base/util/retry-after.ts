import { StemmaError } from './errors';
import { fetchWithTimeout } from './fetch-with-timeout';
import { sleep } from './sleep';

export type RateLimitedService = {
  /** As it starts a sentence. */
  name: string;
  /** How long one answer may take. */
  timeoutMs: number;
  /** How long a request may wait for its turn. */
  maxWaitMs: number;
  /** Whether the request with this body changes something. */
  isWrite(body: string): boolean;
};

/** `strikes` counts the pauses since the last answer that was not a refusal. */
type Pause = { until: number; strikes: number };

const FIRST_BACKOFF_MS = 1_000;
const MAX_BACKOFF_MS = 16_000;
const MAX_PAUSE_MS = 3_600_000;
const JITTER_MS = 100;

/** By URL, and on the global object because Next bundles this module several times for one process. */
const shared = globalThis as { stemmaPauses?: Map<string, Pause> };

function pauseOf(input: RequestInfo | URL): Pause {
  const [url = ''] = String(input instanceof Request ? input.url : input).split('?');
  shared.stemmaPauses ??= new Map();
  const pause = shared.stemmaPauses.get(url) ?? { until: 0, strikes: 0 };
  shared.stemmaPauses.set(url, pause);
  return pause;
}

/** The header holds seconds or a date. */
function retryAfterMs({ headers }: Response): number | undefined {
  const text = headers.get('retry-after')?.trim() ?? '';
  const ms = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.min(MAX_PAUSE_MS, Math.max(FIRST_BACKOFF_MS, ms));
}

function busyError(name: string, { until }: Pause): StemmaError {
  const seconds = Math.max(2, Math.ceil((until - Date.now()) / 1000));
  const wait = seconds < 120 ? `${seconds} seconds` : `${Math.ceil(seconds / 60)} minutes`;
  return new StemmaError('unreachable', `${name} is getting too many requests. Try again in ${wait}.`);
}

/**
 * A `fetch` that obeys 429 and `Retry-After`. One refusal holds back every request of this process or page
 * to that URL. Without the header, which CORS may hide from a page, the pauses double.
 */
export const createRateLimitedFetch =
  ({ name, timeoutMs, maxWaitMs, isWrite }: RateLimitedService): typeof fetch =>
  async (input, init) => {
    const pause = pauseOf(input);
    const deadline = Date.now() + maxWaitMs;
    for (;;) {
      while (pause.until > Date.now()) {
        if (pause.until > deadline) throw busyError(name, pause);
        await sleep(pause.until - Date.now() + Math.random() * JITTER_MS);
      }
      const response = await fetchWithTimeout(timeoutMs)(input, init);
      const asked = retryAfterMs(response);
      if (response.status !== 429 && !(response.status === 503 && asked)) {
        pause.strikes = 0;
        return response;
      }
      const isNewPause = pause.until <= Date.now();
      const backoff = isNewPause ? Math.min(MAX_BACKOFF_MS, FIRST_BACKOFF_MS * 2 ** pause.strikes++) : 0;
      pause.until = Math.max(pause.until, Date.now() + (asked ?? backoff));
      // A rate limiter turns a request away before it acts. Any other refusal may have come afterwards.
      const isFromLimiter = response.status === 429 && (asked !== undefined || 'document' in globalThis);
      if (!isFromLimiter && isWrite(String(init?.body))) throw busyError(name, pause);
    }
  };
