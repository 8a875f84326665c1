import { LRUCache } from 'lru-cache';
import { ANY_TRACK, changeKeysInText } from '../http/change-keys';
import { processState } from '../http/process-state';
import { ChangeWatcher } from './changes';
import { fillTemplate, newNonce, replacingNonce, type Template, toTemplate } from './nonce';
import type { PageRequest } from './request';

const MAX_PAGES = 5_000;
const MAX_BYTES = 96_000_000;
const MAX_PAGE_BYTES = 2_000_000;
/** Likes and plays leave no log, so a page this old is served once more and made again meanwhile. */
const REFRESH_MS = 60_000;
const MAX_AGE_MS = 3_600_000;
/** For a page with a part missing, and for any page while changes cannot be seen. */
const BRIEF_MS = 3_000;
/** A page made just after a change may lack it, so it is replaced soon, and not served for long meanwhile. */
const UNSETTLED = { minRefreshMs: 1_000, graceMs: 10_000 };
const RENDER_TIMEOUT_MS = 60_000;
/** They describe the loopback connection, or belong to one response. */
const DROPPED_HEADERS =
  /^(connection|keep-alive|transfer-encoding|content-(length|encoding|security-policy)|date|set-cookie)$/;

type Rendered = Template & { status: number; headers: [string, string][]; secret: string };
type Entry = Rendered & { keys: Set<string>; startedAt: number; refreshAt: number; expiresAt: number };

export type PageCacheOptions = {
  /** Has the app render a page. `secret` is its nonce, which no viewer is ever sent. */
  render(page: PageRequest, secret: string, signal: AbortSignal): Promise<Response>;
  /** Addresses that every page and many logs mention, which say nothing about what changed. */
  commonKeys: Set<string>;
};

/**
 * Keeps rendered pages until the catalogue logs a change to a post or an account that they mention. Next's own
 * cache cannot do this: a page that it keeps can have no nonce, and its tags do not reach other processes.
 */
export class PageCache {
  readonly #entries = new LRUCache<string, Entry>({
    max: MAX_PAGES,
    maxSize: MAX_BYTES,
    maxEntrySize: MAX_PAGE_BYTES,
    sizeCalculation: ({ body, keys }, key) => body.length + key.length + keys.size * 100,
  });
  readonly #rendering = new Map<string, Promise<Rendered>>();
  readonly #changes = new ChangeWatcher(
    (cursor) => processState.readChanges?.(cursor),
    (affects) => {
      for (const [key, { keys }] of [...this.#entries]) if (affects(keys)) this.#entries.delete(key);
    },
  );

  constructor(private readonly options: PageCacheOptions) {}

  /** The page, with `nonce` on its scripts. With `fresh` it is made anew, and kept for others. */
  async respond(page: PageRequest, nonce: string, { fresh = false } = {}): Promise<Response> {
    await this.#changes.catchUp();
    const key = JSON.stringify(page);
    const entry = fresh ? undefined : this.#entries.get(key);
    const now = Date.now();
    if (entry && now < (this.#changes.isCurrent ? entry.expiresAt : entry.startedAt + BRIEF_MS)) {
      if (now >= entry.refreshAt && !this.#rendering.has(key))
        void this.#render(key, page).done.catch(() => {});
      return toResponse(entry, fillTemplate(entry, nonce), nonce, 'hit');
    }
    const underWay = !fresh && this.#rendering.get(key);
    if (underWay)
      return underWay.then((shared) =>
        toResponse(shared, fillTemplate(shared, nonce), nonce, 'fwd=miss; collapsed'),
      );

    const { secret, response, done } = this.#render(key, page, { isStreamed: true });
    done.catch(() => {});
    const { status, headers, body } = await response;
    return toResponse(
      { status, headers: [...headers], secret },
      body?.pipeThrough(replacingNonce(secret, nonce)) ?? null,
      nonce,
      fresh ? 'fwd=request' : 'fwd=miss',
    );
  }

  #render(
    key: string,
    page: PageRequest,
    { isStreamed = false } = {},
  ): { secret: string; response: Promise<Response>; done: Promise<Rendered> } {
    const [secret, startedAt, state] = [newNonce(), Date.now(), { isPartial: false }];
    const stop = new AbortController();
    const timer = setTimeout(() => stop.abort(), RENDER_TIMEOUT_MS);
    processState.renders.set(secret, state);
    const response = this.options.render(page, secret, stop.signal);
    const done: Promise<Rendered> = response
      .then(async (whole) => {
        const body = Buffer.from(await (isStreamed ? whole.clone() : whole).arrayBuffer());
        const rendered = {
          ...toTemplate(body, secret),
          status: whole.status,
          headers: [...whole.headers],
          secret,
        };
        if (this.#rendering.get(key) === done) this.#keep(key, page, rendered, startedAt, state.isPartial);
        return rendered;
      })
      .finally(() => {
        clearTimeout(timer);
        processState.renders.delete(secret);
        if (this.#rendering.get(key) === done) this.#rendering.delete(key);
      });
    this.#rendering.set(key, done);
    return { secret, response, done };
  }

  #keep(key: string, { path }: PageRequest, rendered: Rendered, startedAt: number, isPartial: boolean): void {
    const text = rendered.body.toString('latin1');
    const keys = changeKeysInText(`${path} ${text}`);
    for (const common of this.options.commonKeys) keys.delete(common);
    if (/^\/(\?|$)/.test(path)) keys.add(ANY_TRACK);
    const changedAt = this.#changes.lastChangeTo(keys);
    // React reports a missing page or an error in the body once the status has gone out.
    const hasFailed = rendered.status !== 200 || /:E\{\\?"digest/.test(text);
    if (hasFailed || (changedAt ?? 0) > startedAt) return void this.#entries.delete(key);

    let [refreshAt, expiresAt] = [startedAt + REFRESH_MS, startedAt + MAX_AGE_MS];
    if (changedAt) {
      refreshAt = startedAt + Math.max(UNSETTLED.minRefreshMs, startedAt - changedAt);
      expiresAt = refreshAt + UNSETTLED.graceMs;
    }
    if (isPartial) expiresAt = Date.now() + BRIEF_MS;
    this.#entries.set(key, { ...rendered, keys, startedAt, refreshAt, expiresAt });
  }
}

/** `outcome` goes into Cache-Status (RFC 9211). */
function toResponse(
  { status, headers, secret }: Omit<Rendered, keyof Template>,
  body: BodyInit | null,
  nonce: string,
  outcome: string,
): Response {
  const sent = headers
    .filter(([name]) => !DROPPED_HEADERS.test(name))
    .map(([name, value]): [string, string] => [name, value.replaceAll(secret, nonce)]);
  return new Response(body, { status, headers: [...sent, ['cache-status', `stemma; ${outcome}`]] });
}
