import { type NextRequest, NextResponse } from 'next/server';
import { readFarcasterSettings } from './lib/5-server/farcaster/settings';
import { contentSecurityPolicy, type PolicyInputs } from './lib/5-server/http/content-security-policy';
import { createRequestGuard } from './lib/5-server/http/request-guard';
import { serverNetwork } from './lib/5-server/runtime/network';

/**
 * Not uploads, whose bodies Next would hold in memory on the way, nor the authorization endpoint, where a rate
 * limit on Lens would lock everyone out. Those routes have limits of their own.
 */
export const config = { matcher: '/((?!_next/static/|api/uploads$|api/authorize$).*)' };

let guard: ReturnType<typeof createRequestGuard> | undefined;
let inputs: PolicyInputs | undefined;

/** Before every route: the common limits, and a page's Content-Security-Policy. */
export async function proxy(request: NextRequest): Promise<Response> {
  guard ??= createRequestGuard(process.env);
  const refusal = await guard(request);
  if (refusal) return refusal;

  inputs ??= {
    network: serverNetwork(),
    farcasterClients: readFarcasterSettings(process.env).clients,
    isDevelopment: process.env.NODE_ENV === 'development',
  };
  const policy = contentSecurityPolicy(request.nextUrl.pathname, btoa(crypto.randomUUID()), inputs);
  // Next takes the nonce for its own scripts from the request's copy.
  const headers = new Headers(request.headers);
  headers.set('Content-Security-Policy', policy);
  return NextResponse.next({ request: { headers }, headers: { 'Content-Security-Policy': policy } });
}
