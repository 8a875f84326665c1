import { type NextRequest, NextResponse } from 'next/server';
import { readFarcasterSettings } from './lib/5-server/farcaster/settings';
import { changeKeysInText } from './lib/5-server/http/change-keys';
import { contentSecurityPolicy } from './lib/5-server/http/content-security-policy';
import { logAndSkip } from './lib/5-server/http/log';
import { processState, RENDER_HEADER } from './lib/5-server/http/process-state';
import { createRequestGuard } from './lib/5-server/http/request-guard';
import { newNonce } from './lib/5-server/page-cache/nonce';
import { PageCache } from './lib/5-server/page-cache/page-cache';
import { needsFreshPage, toPageRequest } from './lib/5-server/page-cache/request';
import { serverNetwork } from './lib/5-server/runtime/network';

/**
 * Not uploads, whose bodies Next would hold in memory on the way, nor the authorization endpoint, where a rate
 * limit on Lens would lock everyone out. Those routes have limits of their own.
 */
export const config = { matcher: '/((?!_next/static/|api/uploads$|api/authorize$).*)' };

function setUp() {
  const network = serverNetwork();
  const inputs = {
    network,
    farcasterClients: readFarcasterSettings(process.env).clients,
    isDevelopment: process.env.NODE_ENV === 'development',
  };
  // `stemma start` says where this process can be reached. Without that, no page is cached.
  const ownOrigin = process.env.STEMMA_APP_LOOPBACK;
  const pages =
    ownOrigin &&
    new PageCache({
      commonKeys: changeKeysInText(JSON.stringify(network)),
      render: ({ path, headers }, secret, signal) =>
        fetch(ownOrigin + path, {
          headers: [...headers, [RENDER_HEADER, secret], ['accept-encoding', 'identity']],
          redirect: 'manual',
          signal,
        }),
    });
  return { guard: createRequestGuard(process.env), inputs, pages };
}

let site: ReturnType<typeof setUp> | undefined;

/** Before every route: the common limits, a page's Content-Security-Policy, and the page cache. */
export async function proxy(request: NextRequest): Promise<Response> {
  site ??= setUp();
  const secret = request.headers.get(RENDER_HEADER) ?? '';
  const isOwnRender = processState.renders.has(secret);
  const refusal = !isOwnRender && (await site.guard(request));
  if (refusal) return refusal;

  const nonce = isOwnRender ? secret : newNonce();
  const policy = contentSecurityPolicy(request.nextUrl.pathname, nonce, site.inputs);
  const page = !isOwnRender && toPageRequest(request);
  if (page && site.pages) {
    const response = await site.pages
      .respond(page, nonce, { fresh: needsFreshPage(request) })
      .catch(logAndSkip('page-cache'));
    response?.headers.set('Content-Security-Policy', policy);
    if (response) return response;
  }
  // Next takes the nonce for its own scripts from the request's copy.
  const headers = new Headers(request.headers);
  headers.set('Content-Security-Policy', policy);
  return NextResponse.next({ request: { headers }, headers: { 'Content-Security-Policy': policy } });
}
