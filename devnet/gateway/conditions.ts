import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Handler, sendJson } from '../system/http';

export type Service = 'lens' | 'rpc';

export type RateLimit = {
  requests: number;
  perSeconds: number;
  /** Whether a page may read `Retry-After`. CORS hides it unless the server says so. */
  exposeRetryAfter?: boolean;
};

/** The most blocks that one `eth_getLogs` may span, and the most logs that it may find. */
export type LogCap = { maxBlocks?: number | null; maxResults?: number | null };

/**
 * How many requests each service has had.
 * `refused` counts 429s. A batch is one of `rpc`, and each call in it is one of `rpcCalls`.
 */
export type RequestCounts = Record<Service | 'rpcCalls' | 'getLogs' | 'refused', number>;

export interface ConditionOptions {
  /** Added to every answer of the Lens API and the RPC. */
  latencyMs?: number;
  logCap?: LogCap;
  /** For the Lens API and for the RPC, each counted alone. */
  rateLimit?: RateLimit;
  /** A request to the Lens API that carries this key has no rate limit. */
  apiKey?: string;
}

const SERVICES = ['lens', 'rpc'] as const;
const SERVICE_PATHS = { lens: '/graphql', rpc: '/' };
const REFUSALS = {
  lens: { errors: [{ message: 'Too many requests.' }] },
  rpc: { jsonrpc: '2.0', id: null, error: { code: -32005, message: 'Too many requests.' } },
};

/** How slow and how rationed the Lens API and the RPC are, and how much they have been asked. */
export class Conditions {
  logCap: LogCap;
  readonly counts: RequestCounts = { lens: 0, rpc: 0, rpcCalls: 0, getLogs: 0, refused: 0 };
  readonly #apiKey: string | undefined;
  readonly #latencyMs = { lens: 0, rpc: 0 };
  readonly #windows = new Map<Service, RateLimit & { endsAt: number; used: number }>();

  constructor({ latencyMs = 0, logCap = {}, rateLimit, apiKey }: ConditionOptions = {}) {
    this.logCap = logCap;
    this.#apiKey = apiKey;
    this.setLatency(latencyMs);
    this.setRateLimit(rateLimit ?? null);
  }

  setLatency(milliseconds: number, only?: Service): void {
    for (const service of only ? [only] : SERVICES) this.#latencyMs[service] = milliseconds;
  }

  setRateLimit(limit: RateLimit | null, only?: Service): void {
    for (const service of only ? [only] : SERVICES) {
      if (limit) this.#windows.set(service, { ...limit, endsAt: 0, used: 0 });
      else this.#windows.delete(service);
    }
  }

  /** Puts a service's main path under these conditions. The faucet and the QA controls stay as they are. */
  apply(service: Service, handle: Handler): Handler {
    return async (request, response, url) => {
      if (url.pathname !== SERVICE_PATHS[service]) return handle(request, response, url);
      this.counts[service] += 1;
      const headers = this.#refusalHeaders(service, request);
      if (this.#latencyMs[service] > 0) await sleep(this.#latencyMs[service]);
      if (!headers) return handle(request, response, url);
      this.counts.refused += 1;
      request.resume();
      sendJson(response.setHeaders(headers), 429, REFUSALS[service]);
    };
  }

  /** Takes one request from the allowance. Undefined if there was one to take. */
  #refusalHeaders(service: Service, request: IncomingMessage): Headers | undefined {
    const window = this.#windows.get(service);
    const hasKey = service === 'lens' && this.#apiKey && request.headers['x-lens-app'] === this.#apiKey;
    if (!window || hasKey) return undefined;
    const now = Date.now();
    if (now >= window.endsAt) Object.assign(window, { endsAt: now + window.perSeconds * 1000, used: 0 });
    if (window.used++ < window.requests) return undefined;
    return new Headers({
      'Retry-After': String(Math.ceil((window.endsAt - now) / 1000)),
      ...(window.exposeRetryAfter && { 'Access-Control-Expose-Headers': 'Retry-After' }),
    });
  }
}
