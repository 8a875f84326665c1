import { OWN_WRITE_COOKIE } from '../../1-base/util/own-write';
import { publicOrigin } from '../http/origin';

/** The pages that are the same for everyone, and costly to make. */
const CACHED_PATH = /^\/((track|album|playlist|embed|u)\/[^/]+)?$/;

/** Next's router asks for part of a page with these. */
const ROUTER_HEADERS = [
  'rsc',
  'next-router-state-tree',
  'next-router-prefetch',
  'next-router-segment-prefetch',
  'next-url',
];

/** All that a cached page may depend on. The render is sent nothing else, so it cannot hold anything of the viewer's. */
export type PageRequest = { path: string; headers: [string, string][] };

const cookieIn = (headers: Headers, name: string): string | undefined =>
  new RegExp(`(?:^|; )${name}=([^;]*)`).exec(headers.get('cookie') ?? '')?.[1];

/** Undefined unless this asks for a page that is cached. */
export function toPageRequest({ method, url, headers }: Request): PageRequest | undefined {
  const { pathname, search } = new URL(url);
  if (method !== 'GET' || !CACHED_PATH.test(pathname)) return undefined;
  const origin = new URL(publicOrigin(headers, url));
  const theme = cookieIn(headers, 'stemma-theme');
  const sent = {
    ...Object.fromEntries(ROUTER_HEADERS.map((name) => [name, headers.get(name)])),
    'x-forwarded-proto': origin.protocol.slice(0, -1),
    'x-forwarded-host': origin.host,
    cookie: (theme === 'light' || theme === 'dark') && `stemma-theme=${theme}`,
  };
  return {
    path: pathname + search,
    headers: Object.entries(sent).flatMap(([name, value]) =>
      value ? [[name, value] as [string, string]] : [],
    ),
  };
}

/** Whether the viewer has just changed something, or is reloading the page that they are on. */
export function needsFreshPage({ url, headers }: Request): boolean {
  if (cookieIn(headers, OWN_WRITE_COOKIE) || /no-cache|max-age=0/.test(headers.get('cache-control') ?? ''))
    return true;
  return headers.has('rsc') && URL.parse(headers.get('referer') ?? '')?.pathname === new URL(url).pathname;
}
